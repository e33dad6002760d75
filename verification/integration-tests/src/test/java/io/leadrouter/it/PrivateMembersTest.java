package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.core.reflect.PrivateMember;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.SpringVersion;
import org.springframework.util.ReflectionUtils;

/** The build runs this on both versions of Spring Boot. */
class PrivateMembersTest {

    static Stream<PrivateMember> ofThisSpring() {
        return Arrays.stream(PrivateMember.values())
                .filter(member ->
                        member.onlySpring == 0 || SpringVersion.getVersion().startsWith(member.onlySpring + "."));
    }

    @ParameterizedTest
    @MethodSource("ofThisSpring")
    void eachOwnerHasItsMember(PrivateMember member) throws ClassNotFoundException {
        for (String name : member.owners) {
            Class<?> owner = Class.forName(name, false, getClass().getClassLoader());
            assertThat(ReflectionUtils.findField(owner, member.member) != null
                            || ReflectionUtils.findMethod(owner, member.member, (Class<?>[]) null) != null)
                    .as("%s has %s", name, member.member)
                    .isTrue();
        }
    }
}
