/** AssertJ assertions for the routes of an application. Start at {@link io.leadrouter.test.RouteAssertions}. */
@NullMarked
package io.leadrouter.test;

import org.jspecify.annotations.NullMarked;
