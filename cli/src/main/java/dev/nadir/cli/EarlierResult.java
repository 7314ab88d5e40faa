package dev.nadir.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.nadir.NadirException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the point out of a file of {@code --json} results. Only the key {@code x} of the last result is looked at. */
final class EarlierResult {
    private EarlierResult() {}

    static Map<String, Object> read(Path file) {
        Map<String, Object> point = new LinkedHashMap<>();
        try (InputStream in = Files.newInputStream(file);
                JsonParser json = new JsonFactory().createParser(in)) {
            while (json.nextToken() == JsonToken.START_OBJECT) {
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    if (json.nextToken() == JsonToken.START_OBJECT
                            && json.currentName().equals("x")) readPoint(json, file, point);
                    else json.skipChildren();
                }
            }
        } catch (JsonProcessingException broken) {
            throw new NadirException(file
                    + (broken.getLocation() == null
                            ? ""
                            : ", line " + broken.getLocation().getLineNr())
                    + ": this is not whole JSON: give a file that --json wrote");
        } catch (IOException failure) {
            throw new NadirException(
                    failure instanceof NoSuchFileException
                            ? "there is no file " + file
                            : "cannot read " + file + ": " + failure.getMessage());
        }
        if (point.isEmpty())
            throw new NadirException(file + " holds no result with an \"x\": give a file that --json wrote");
        return point;
    }

    private static void readPoint(JsonParser json, Path file, Map<String, Object> point) throws IOException {
        point.clear();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            json.nextToken();
            point.put(name, value(json, file, name));
        }
    }

    private static Object value(JsonParser json, Path file, String name) throws IOException {
        if (json.currentToken().isNumeric()) return json.getDoubleValue();
        if (json.currentToken() != JsonToken.START_ARRAY)
            throw new NadirException(file + ": the value of '" + name + "' holds " + json.getText() + ", not a number");
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) items.add(value(json, file, name));
        return items;
    }
}
