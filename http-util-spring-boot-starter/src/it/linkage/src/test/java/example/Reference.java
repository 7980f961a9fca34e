package example;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;

/**
 * A class or a member that a class file names.
 *
 * @param member its name and descriptor, or empty for the class itself
 */
record Reference(String owner, String member) {
    private static final Pattern CLASS_NAME = Pattern.compile("L([a-z][\\w$]*/[\\w$/]+);");

    // The tags of the constant pool.
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;
    private static final int NAME_AND_TYPE = 12;
    private static final int METHOD_TYPE = 16;

    /** Reads the constant pool, where a method handle names its method as a call does. */
    static Set<Reference> allIn(ClassReader file) {
        Set<Reference> found = new HashSet<>();
        char[] text = new char[file.getMaxStringLength()];
        for (int index = 1; index < file.getItemCount(); index++) {
            int at = file.getItem(index);
            int tag = at == 0 ? 0 : file.readByte(at - 1);
            if (tag == CLASS) {
                String name = file.readUTF8(at, text);
                addClasses(name.startsWith("[") ? name : "L" + name + ";", found);
            } else if (tag == METHOD_TYPE || tag == NAME_AND_TYPE) {
                addClasses(file.readUTF8(tag == METHOD_TYPE ? at : at + 2, text), found);
            } else if (tag >= FIELD
                    && tag <= INTERFACE_METHOD
                    && !file.readClass(at, text).startsWith("[")) {
                int member = file.getItem(file.readUnsignedShort(at + 2));
                found.add(new Reference(
                        file.readClass(at, text), file.readUTF8(member, text) + ':' + file.readUTF8(member + 2, text)));
            }
        }
        // Reflection on a class fails if one of its own members names an absent type.
        membersOf(file).forEach(member -> addClasses(member.substring(member.indexOf(':')), found));
        return found;
    }

    private static void addClasses(String descriptor, Set<Reference> found) {
        CLASS_NAME.matcher(descriptor).results().forEach(name -> found.add(new Reference(name.group(1), "")));
    }

    boolean resolves() {
        try (InputStream bytes = Reference.class.getResourceAsStream("/" + owner + ".class")) {
            if (bytes == null || member.isEmpty()) {
                return bytes != null;
            }
            ClassReader file = new ClassReader(bytes);
            return membersOf(file).contains(member)
                    || (!member.startsWith("<init>")
                            && Stream.concat(Stream.ofNullable(file.getSuperName()), Stream.of(file.getInterfaces()))
                                    .anyMatch(parent -> new Reference(parent, member).resolves()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Set<String> membersOf(ClassReader file) {
        Set<String> members = new HashSet<>();
        file.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String generic, String[] thrown) {
                        members.add(name + ':' + type);
                        return null;
                    }

                    @Override
                    public FieldVisitor visitField(int access, String name, String type, String generic, Object value) {
                        members.add(name + ':' + type);
                        return null;
                    }
                },
                ClassReader.SKIP_CODE);
        return members;
    }

    @Override
    public String toString() {
        return owner.replace('/', '.') + (member.isEmpty() ? "" : "#" + member);
    }
}
