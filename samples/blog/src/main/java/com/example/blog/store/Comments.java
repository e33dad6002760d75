package com.example.blog.store;

import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Comments extends JpaRepository<Comment, Long> {

    List<Comment> findByPostOrderById(Post post);

    @EntityGraph(attributePaths = "post")
    Page<Comment> findByOrderByWrittenOnDescIdDesc(Pageable page);
}
