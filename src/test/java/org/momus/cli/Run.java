package org.momus.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One command run in this process, with what it wrote. */
public record Run(int status, String out, String err) {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

  public static Run of(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(args, out, err);
    return new Run(status, out.toString(), err.toString());
  }

  /** Runs the arguments as a shell would split them; quotes are the only syntax. */
  public static Run line(String arguments) {
    return of(words(arguments).toArray(String[]::new));
  }

  static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
        .toList();
  }

  /** Stdout read as JSON, into maps, lists, strings, integers, booleans and nulls. */
  @SuppressWarnings("unchecked")
  public Map<String, Object> json() {
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new AssertionError("no JSON object in " + this);
      }
      return (Map<String, Object>) read(parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The objects in an array at the top of the JSON output, such as "values". */
  @SuppressWarnings("unchecked")
  public List<Map<String, Object>> objects(String field) {
    return (List<Map<String, Object>>) json().get(field);
  }

  private static Object read(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> fields = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          fields.put(name, read(parser));
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> throw new AssertionError("a computed real must be a string: " + parser.getText());
    };
  }
}
