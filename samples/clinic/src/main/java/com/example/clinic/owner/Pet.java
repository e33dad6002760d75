package com.example.clinic.owner;

import java.util.List;

public record Pet(int id, String name, List<String> visits) {}
