package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * The JVM links a call only when it first runs, so a request finds a binary difference between Spring's versions only in
 * the code that it passes. This looks up every reference of the library on the running class path.
 */
class LinkageTest {

    /** In the names of the classes that ask whether Spring has API versions before they use them. */
    private static final String GUARDED = "/ApiVersion";

    private final Set<String> broken = new TreeSet<>();

    @Test
    void everythingThatTheLibraryRefersToExists() throws IOException {
        String root = Router.class.getResource("Router.class").toString().replace("Router.class", "");
        Resource[] classes = new PathMatchingResourcePatternResolver().getResources(root + "**/*.class");
        assertThat(classes).hasSizeGreaterThan(100);
        for (Resource file : classes) {
            ClassReader reader = new ClassReader(file.getContentAsByteArray());
            if (!reader.getClassName().contains(GUARDED)) {
                checkAbstractMethods(reader.getClassName());
                reader.accept(new References(reader.getClassName()), ClassReader.SKIP_DEBUG);
            }
        }
        assertThat(broken).isEmpty();
    }

    private void checkAbstractMethods(String name) {
        Class<?> type = load(name, name);
        if (type != null && !Modifier.isAbstract(type.getModifiers())) {
            Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> broken.add(name + " does not implement " + method));
        }
    }

    private Class<?> load(String name, String user) {
        try {
            return Class.forName(name.replace('/', '.'), false, Router.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError absent) {
            broken.add(user + " needs " + name + ": " + absent);
            return null;
        }
    }

    private static boolean has(Class<?> type, String member) {
        return type != null
                && (declared(type).anyMatch(member::equals)
                        || (!member.startsWith("<init>")
                                && (has(type.isInterface() ? Object.class : type.getSuperclass(), member)
                                        || Arrays.stream(type.getInterfaces())
                                                .anyMatch(parent -> has(parent, member)))));
    }

    private static Stream<String> declared(Class<?> type) {
        List<String> members = new ArrayList<>();
        for (Method method : type.getDeclaredMethods()) {
            members.add(method.getName() + Type.getMethodDescriptor(method));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            members.add("<init>" + Type.getConstructorDescriptor(constructor));
        }
        for (Field field : type.getDeclaredFields()) {
            members.add(field.getName() + Type.getDescriptor(field.getType()));
        }
        return members.stream();
    }

    private final class References extends ClassVisitor {

        private final String user;

        References(String user) {
            super(SpringAsmInfo.ASM_VERSION);
            this.user = user;
        }

        private void check(String owner, String name, String descriptor) {
            Class<?> type = owner.startsWith("java/") ? null : load(owner, user);
            if (type != null && !has(type, name + descriptor)) {
                broken.add(user + " needs " + owner + "." + name + descriptor);
            }
        }

        @Override
        public MethodVisitor visitMethod(int access, String method, String shape, String generic, String[] thrown) {
            return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
                @Override
                public void visitMethodInsn(
                        int opcode, String owner, String name, String descriptor, boolean isInterface) {
                    check(owner, name, descriptor);
                }

                @Override
                public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                    check(owner, name, descriptor);
                }

                @Override
                public void visitTypeInsn(int opcode, String type) {
                    load(type, user);
                }

                @Override
                public void visitLdcInsn(Object constant) {
                    if (constant instanceof Type type && type.getSort() == Type.OBJECT) {
                        load(type.getInternalName(), user);
                    }
                }

                @Override
                public void visitInvokeDynamicInsn(
                        String name, String descriptor, Handle bootstrap, Object... arguments) {
                    for (Object argument : arguments) {
                        if (argument instanceof Handle target) {
                            check(target.getOwner(), target.getName(), target.getDesc());
                        }
                    }
                }
            };
        }
    }
}
