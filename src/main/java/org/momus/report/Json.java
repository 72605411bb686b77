package org.momus.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.momus.api.Approximation;

/**
 * Streams the one JSON object of a command, which starts with {@code "format": 1}.
 *
 * <p>There is no way to write a double: computed reals are decimal strings.
 */
public final class Json implements AutoCloseable {
  private static final int FORMAT = 1;

  private final JsonGenerator generator;

  private Json(JsonGenerator generator) {
    this.generator = generator;
  }

  /** Opens the object; {@link #close} ends it and leaves {@code out} open. */
  public static Json open(PrintWriter out) {
    try {
      JsonGenerator generator = new JsonFactory().createGenerator(out);
      generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      generator.setPrettyPrinter(new Layout());
      generator.writeStartObject();
      generator.writeNumberField("format", FORMAT);
      return new Json(generator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a field; see {@link #item} for the values it takes. */
  public void field(String name, @Nullable Object value) {
    name(name);
    item(value);
  }

  /** Writes a field, unless its value is null. */
  public void optional(String name, @Nullable Object value) {
    if (value != null) {
      field(name, value);
    }
  }

  /**
   * Writes an element of the open array: null, a String, Boolean, Integer, Long or {@link
   * Approximation}, or a Collection or Map of such values.
   */
  public void item(@Nullable Object value) {
    try {
      if (value == null) {
        generator.writeNull();
      } else if (value instanceof String || value instanceof Approximation) {
        generator.writeString(value.toString());
      } else if (value instanceof Integer || value instanceof Long) {
        generator.writeNumber(((Number) value).longValue());
      } else if (value instanceof Boolean flag) {
        generator.writeBoolean(flag);
      } else if (value instanceof Collection<?> items) {
        generator.writeStartArray();
        for (Object item : items) {
          item(item);
        }
        generator.writeEndArray();
      } else if (value instanceof Map<?, ?> fields) {
        generator.writeStartObject();
        for (Map.Entry<?, ?> field : fields.entrySet()) {
          field(field.getKey().toString(), field.getValue());
        }
        generator.writeEndObject();
      } else {
        throw new IllegalArgumentException("no JSON form for " + value.getClass());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens an array as a field, until {@link #end}. */
  public void array(String name) {
    name(name);
    try {
      generator.writeStartArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens an object as a field, until {@link #end}. */
  public void object(String name) {
    name(name);
    object();
  }

  /** Opens an object as an element of the open array, until {@link #end}. */
  public void object() {
    try {
      generator.writeStartObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends the innermost open array or object. */
  public void end() {
    try {
      if (generator.getOutputContext().inArray()) {
        generator.writeEndArray();
      } else {
        generator.writeEndObject();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    end();
    try {
      generator.writeRaw('\n');
      generator.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void name(String name) {
    try {
      generator.writeFieldName(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One line for each object in a top-level array, so that the output suits grep and diff. */
  private static final class Layout extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeStartObject(JsonGenerator generator) throws IOException {
      boolean ownLine =
          generator.getOutputContext().getNestingDepth() == 3
              && generator.getOutputContext().getParent().inArray();
      generator.writeRaw(ownLine ? "\n  {" : "{");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator generator) throws IOException {
      generator.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator generator) throws IOException {
      generator.writeRaw(", ");
    }
  }
}
