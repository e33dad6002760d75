package com.example.clinic.owner;

import java.util.List;

public record Owner(int id, String name, List<Pet> pets) {}
