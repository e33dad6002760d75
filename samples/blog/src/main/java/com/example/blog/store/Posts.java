package com.example.blog.store;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface Posts extends JpaRepository<Post, Long> {

    /** A month in which there are posts. */
    record Month(int year, int month, long postCount) {

        public LocalDate firstDay() {
            return LocalDate.of(year, month, 1);
        }
    }

    @Query("""
            select p from Post p
            where (:year is null or year(p.publishedOn) = :year) and (:month is null or month(p.publishedOn) = :month)
            order by p.publishedOn desc, p.id desc
            """)
    Page<Post> newestIn(@Nullable Integer year, @Nullable Integer month, Pageable page);

    default Page<Post> newest(Pageable page) {
        return newestIn(null, null, page);
    }

    @Query(
            "select year(p.publishedOn), month(p.publishedOn), count(p) from Post p group by 1, 2 order by 1 desc, 2 desc")
    List<Object[]> countsByMonth();

    default List<Month> months() {
        return countsByMonth().stream()
                .map(row -> new Month((Integer) row[0], (Integer) row[1], (Long) row[2]))
                .toList();
    }
}
