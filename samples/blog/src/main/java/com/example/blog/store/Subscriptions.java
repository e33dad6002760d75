package com.example.blog.store;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Subscriptions extends JpaRepository<Subscription, Long> {

    List<Subscription> findByPostOrderByEmail(Post post);

    Optional<Subscription> findByPostAndEmail(Post post, String email);
}
