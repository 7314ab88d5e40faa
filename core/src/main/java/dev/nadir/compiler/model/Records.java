package dev.nadir.compiler.model;

import dev.nadir.syntax.internal.DeepStack;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serialises trees of records, such as the syntax tree, with their shared nodes. The API's types thus promise no serial form. */
final class Records {
    private Records() {}

    static byte[] write(Object root) {
        return DeepStack.call(() -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (Writer out = new Writer(bytes)) {
                out.writeObject(root);
            } catch (IOException unwritable) {
                throw new UncheckedIOException(unwritable);
            }
            return bytes.toByteArray();
        });
    }

    /** Reads what this job's own driver wrote. */
    static <T> T read(byte[] bytes, Class<T> type) {
        return DeepStack.call(() -> {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
                return type.cast(in.readObject());
            } catch (IOException | ClassNotFoundException mismatch) {
                throw new IllegalStateException("the driver runs another version of Nadir", mismatch);
            }
        });
    }

    private static final class Writer extends ObjectOutputStream {
        Writer(OutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) throws IOException {
            if (object instanceof Optional<?> optional)
                return new Parts(Optional.class, optional.stream().toArray());
            if (object instanceof Serializable || !(object instanceof Record)) return object;
            RecordComponent[] components = object.getClass().getRecordComponents();
            @Nullable Object[] values = new Object[components.length];
            try {
                for (int k = 0; k < values.length; k++)
                    values[k] = components[k].getAccessor().invoke(object);
            } catch (ReflectiveOperationException hidden) {
                throw new IOException(hidden);
            }
            return new Parts(object.getClass(), values);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Parts(Class<?> type, @Nullable Object[] values) implements Serializable {
        private Object readResolve() throws ObjectStreamException {
            if (type == Optional.class) return Arrays.stream(values).findFirst();
            Class<?>[] types = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new);
            try {
                return type.getDeclaredConstructor(types).newInstance(values);
            } catch (ReflectiveOperationException mismatch) {
                throw new InvalidObjectException(mismatch.toString());
            }
        }
    }
}
