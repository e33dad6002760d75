package com.example.clinic.owner;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Repository;
import org.springframework.web.server.ResponseStatusException;

/** Keeps the owners in memory. An id is a position in a list, from 1. */
@Repository
public class Owners {
    private final List<Owner> all = new CopyOnWriteArrayList<>();

    public Owners() {
        addPet(add("Ada Quill"), "Biscuit");
        addPet(add("Bo Marsh"), "Pepper");
        add("Cy Marsh");
    }

    public synchronized Owner add(String name) {
        Owner owner = new Owner(all.size() + 1, name, new CopyOnWriteArrayList<>());
        all.add(owner);
        return owner;
    }

    public synchronized void addPet(Owner owner, String name) {
        owner.pets().add(new Pet(owner.pets().size() + 1, name, new CopyOnWriteArrayList<>()));
    }

    public void rename(Owner owner, String name) {
        all.set(owner.id() - 1, new Owner(owner.id(), name, owner.pets()));
    }

    public Owner get(int id) {
        return all.stream()
                .filter(owner -> owner.id() == id)
                .findFirst()
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    public List<Owner> named(String part) {
        return all.stream().filter(owner -> owner.name().contains(part)).toList();
    }
}
