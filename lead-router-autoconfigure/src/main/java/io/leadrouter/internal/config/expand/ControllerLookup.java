package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application's controllers, as far as expanding routes needs them. */
public interface ControllerLookup {

    /**
     * Finds a controller by its short or full class name. Returns null if it may just be absent, as in a test slice.
     *
     * @throws ProblemException if there is none, or there are two
     */
    @Nullable
    Controller find(String name, @Nullable String namespace);

    /**
     * The controllers of a package, without those of its subpackages.
     *
     * @throws ProblemException if there are none
     */
    List<Controller> in(String namespace);

    /** Whether the application has a controller class of this name that is no bean here, as in another profile. */
    default boolean isAbsent(String name, @Nullable String namespace) {
        return false;
    }

    /** One controller bean. */
    interface Controller {

        /** The class's name without package and "Controller". */
        String name();

        /** Whether it has a public method of this name. */
        boolean has(String methodName);

        /** Whether it has a method of this name, public or not. */
        boolean declares(String methodName);

        /**
         * The method of this name, public or not.
         *
         * @param parameterTypes the simple or full names of its first parameters' types; null for a name that is not overloaded
         * @throws ProblemException if no method fits, or several do
         */
        ActionMethod action(String methodName, @Nullable List<String> parameterTypes);

        /** The names of the methods that a convention route may expose, in name order. */
        List<String> exposable();
    }
}
