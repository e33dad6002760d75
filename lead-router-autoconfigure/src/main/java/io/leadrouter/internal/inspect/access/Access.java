package io.leadrouter.internal.inspect.access;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Who may reach something, as a formula over the kind of login, authorities, guards, and rules that cannot be looked into. An anonymous
 * visitor has no authority. {@link AccessText} writes and reads it. Immutable.
 *
 * @param name that of an authority; for a custom rule, what it depends on and a fingerprint, as in {@code (address)#1a2b3c4d}
 */
public record Access(Kind kind, String name, List<Access> operands) {

    /** In the order in which a text names them. */
    public enum Kind {
        ANYONE,
        NOBODY,
        ANONYMOUS,
        AUTHENTICATED,
        FULLY_AUTHENTICATED,
        REMEMBERED,
        AUTHORITY,
        /** An authority or one of the many above it in the hierarchy. It is an OR that stays one operand. */
        HOLDERS,
        NOT,
        AND,
        OR,
        CUSTOM,
        /** A signature, middleware or a mapped interceptor. */
        GUARD
    }

    public static final Access ANYONE = of(Kind.ANYONE);
    public static final Access NOBODY = of(Kind.NOBODY);
    static final Access ANONYMOUS = of(Kind.ANONYMOUS);
    static final Access AUTHENTICATED = of(Kind.AUTHENTICATED);
    static final Access FULLY_AUTHENTICATED = of(Kind.FULLY_AUTHENTICATED);
    static final Access REMEMBERED = of(Kind.REMEMBERED);

    static final Access SIGNATURE = new Access(Kind.GUARD, "signature", List.of());

    /** The most roles of a hierarchy that a text lists one by one. */
    private static final int MAX_LISTED = 8;

    static final List<Access> WORDS =
            List.of(ANYONE, NOBODY, AUTHENTICATED, ANONYMOUS, FULLY_AUTHENTICATED, REMEMBERED);

    private static Access of(Kind kind) {
        return new Access(kind, "", List.of());
    }

    static Access authority(String name) {
        return new Access(Kind.AUTHORITY, name, List.of());
    }

    static Access holders(String authority, List<Access> holders) {
        Access any = anyOf(holders);
        return any.operands.size() > MAX_LISTED ? new Access(Kind.HOLDERS, authority, any.operands) : any;
    }

    /** Returns a guard such as {@code middleware(staffOnly)}. */
    static Access guard(String kind, String name) {
        return new Access(
                Kind.GUARD, kind + "(" + name.replaceAll("[\\s()]+", "-").replaceFirst("-$", "") + ")", List.of());
    }

    /**
     * A rule that cannot be looked into.
     *
     * @param dependsOn such as "address" or "arguments"; empty for code
     * @param identity tells it from other such rules, so that a lock file notices an exchange
     */
    static Access custom(String dependsOn, String identity) {
        return new Access(
                Kind.CUSTOM,
                (dependsOn.isEmpty() ? "" : "(" + dependsOn + ")") + "#"
                        + HexFormat.of().toHexDigits(identity.hashCode()),
                List.of());
    }

    public static Access allOf(Collection<Access> parts) {
        return join(Kind.AND, parts, ANYONE, NOBODY);
    }

    public static Access anyOf(Collection<Access> parts) {
        return join(Kind.OR, parts, NOBODY, ANYONE);
    }

    /**
     * Returns the access of requests that each have one of several: who passes all of them, and perhaps who passes any.
     *
     * @param deciding the custom rules that choose, as far as they are known
     */
    public static Access oneOf(List<Access> possible, List<Access> deciding) {
        if (Set.copyOf(possible).size() == 1) {
            return possible.get(0);
        }
        Access choice = deciding.size() == 1 && deciding.get(0).kind == Kind.CUSTOM
                ? deciding.get(0)
                : custom("", deciding.stream().map(AccessText::exact).toList().toString());
        return allOf(possible).or(choice.and(anyOf(possible)));
    }

    private static Access join(Kind kind, Collection<Access> parts, Access neutral, Access absorbing) {
        Set<Access> flat = new LinkedHashSet<>();
        parts.forEach(part -> flat.addAll(part.kind == kind ? part.operands : List.of(part)));
        flat.remove(neutral);
        if (flat.contains(absorbing)) {
            return absorbing;
        }
        return flat.size() > 1
                ? new Access(kind, "", List.copyOf(flat))
                : flat.stream().findFirst().orElse(neutral);
    }

    public Access and(Access other) {
        return allOf(List.of(this, other));
    }

    Access or(Access other) {
        return anyOf(List.of(this, other));
    }

    Access negate() {
        return switch (kind) {
            case ANYONE -> NOBODY;
            case NOBODY -> ANYONE;
            case NOT -> operands.get(0);
            default -> new Access(Kind.NOT, "", List.of(this));
        };
    }

    /** Whether all who have this access have the other too, whatever the custom rules say. False also where that is too hard to tell. */
    public boolean isWithin(Access other) {
        return equals(other) || !and(other.negate()).admitsSomebody(true);
    }

    /** Whether it is proved to admit somebody whom the other refuses. */
    public boolean exceeds(Access other) {
        return !equals(other) && and(other.negate()).admitsSomebody(false);
    }

    public boolean isSameAs(Access other) {
        return isWithin(other) && other.isWithin(this);
    }

    public boolean mayAdmitAnonymous() {
        return and(ANONYMOUS).admitsSomebody(true);
    }

    public boolean surelyAdmitsAnonymous() {
        return ANONYMOUS.isWithin(this);
    }

    private boolean admitsSomebody(boolean ifUnknown) {
        try {
            return new DecisionDiagram().of(this) != DecisionDiagram.FALSE;
        } catch (DecisionDiagram.TooComplex unknown) {
            return ifUnknown;
        }
    }

    /** Returns its signature, middleware and interceptors. */
    public Set<Access> guards() {
        return kind == Kind.GUARD
                ? Set.of(this)
                : operands.stream()
                        .flatMap(operand -> operand.guards().stream())
                        .collect(Collectors.toSet());
    }

    /** Returns the access with only some of its guards. */
    public Access keepingGuards(Predicate<Access> kept) {
        if (guards().stream().allMatch(kept)) {
            return this;
        }
        return kind == Kind.GUARD
                ? ANYONE
                : with(operands.stream()
                        .map(operand -> operand.keepingGuards(kept))
                        .toList());
    }

    /** Returns what Spring Security says. */
    public Access withoutGuards() {
        return keepingGuards(guard -> false);
    }

    /** Returns what it demands whatever its custom rules say. */
    public Access withoutCustomRules() {
        return allOf((kind == Kind.AND ? operands : List.of(this))
                .stream().filter(part -> !part.isCustom()).toList());
    }

    public boolean isInterceptor() {
        return kind == Kind.GUARD && name.startsWith("interceptor(");
    }

    public boolean isSignature() {
        return equals(SIGNATURE);
    }

    public boolean isCustom() {
        return kind == Kind.CUSTOM || operands.stream().anyMatch(Access::isCustom);
    }

    /** Whether one of its custom rules was made with this word. */
    boolean dependsOn(String word) {
        return kind == Kind.CUSTOM
                ? name.startsWith("(" + word + ")")
                : operands.stream().anyMatch(operand -> operand.dependsOn(word));
    }

    private Access with(List<Access> others) {
        return switch (kind) {
            case NOT -> others.get(0).negate();
            case AND -> allOf(others);
            default -> anyOf(others);
        };
    }

    /** Returns the same access without parts that change nothing, and in a fixed order. Past a budget, it stays as it is written. */
    public Access simplified() {
        try {
            return operands.isEmpty() ? this : simplified(new DecisionDiagram());
        } catch (DecisionDiagram.TooComplex asWritten) {
            return this;
        }
    }

    private Access simplified(DecisionDiagram diagram) {
        if (operands.isEmpty() || kind == Kind.HOLDERS) {
            return this;
        }
        int meaning = diagram.of(this);
        for (Access word : WORDS) {
            if (diagram.of(word) == meaning) {
                return word;
            }
        }
        Access flat = with(
                operands.stream().map(operand -> operand.simplified(diagram)).toList());
        if (flat.kind != Kind.AND && flat.kind != Kind.OR) {
            return flat;
        }
        List<Access> kept = new ArrayList<>(flat.operands);
        kept.sort(Comparator.comparing(Access::kind).thenComparing(AccessText::exact));
        for (int i = kept.size() - 1; i >= 0; i--) {
            Access dropped = kept.remove(i);
            if (diagram.of(flat.with(kept)) != meaning) {
                kept.add(
                        i,
                        dropped.withoutNeedless(shorter ->
                                diagram.of(flat.with(Stream.concat(kept.stream(), Stream.of(shorter))
                                                .toList()))
                                        == meaning));
            }
        }
        return flat.with(kept);
    }

    /** Drops the operands that make no difference in a larger formula, as the first {@code A} of {@code (A or B) and not A}. */
    private Access withoutNeedless(Predicate<Access> meansTheSame) {
        if (kind == Kind.HOLDERS) {
            return this;
        }
        List<Access> kept = new ArrayList<>(operands);
        for (int i = kept.size() - 1; i >= 0 && kept.size() > 1; i--) {
            Access dropped = kept.remove(i);
            if (!meansTheSame.test(with(kept))) {
                kept.add(i, dropped);
            }
        }
        return kept.size() == operands.size() ? this : with(kept);
    }

    /** Such as {@code ROLE_STAFF and (AUDIT or ROLE_ADMIN)}. */
    @Override
    public String toString() {
        return AccessText.readable(this);
    }
}
