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
import java.util.stream.DoubleStream;

/** What a file of {@code --json} results gives a new run: the point of the last one and, where that converged, its prices. */
record EarlierResult(Map<String, Object> point, Map<String, Object> prices) {

    static EarlierResult read(Path file) {
        Map<String, Object> prices = new LinkedHashMap<>();
        Map<String, Object> point = new LinkedHashMap<>();
        try (InputStream in = Files.newInputStream(file);
                JsonParser json = new JsonFactory().createParser(in)) {
            while (json.nextToken() == JsonToken.START_OBJECT) {
                boolean converged = false;
                prices.clear();
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    JsonToken value = json.nextToken();
                    String key = json.currentName();
                    converged |= key.equals("status") && json.getText().equals("converged");
                    if (value == JsonToken.START_OBJECT && key.equals("x")) readPoint(json, file, point);
                    else if (value == JsonToken.START_ARRAY && key.equals("constraints")) readPrices(json, prices);
                    else json.skipChildren();
                }
                if (!converged) prices.clear();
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
        return new EarlierResult(point, prices);
    }

    /** A price that is not a number is null in the file, and counts as 0. */
    private static void readPrices(JsonParser json, Map<String, Object> prices) throws IOException {
        while (json.nextToken() != JsonToken.END_ARRAY) {
            String name = "";
            DoubleStream.Builder numbers = DoubleStream.builder();
            boolean constraint = json.currentToken() == JsonToken.START_OBJECT;
            while (constraint && json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                boolean list = json.nextToken() == JsonToken.START_ARRAY;
                if (key.equals("name")) name = json.getText();
                if (key.equals("multiplier") && !list) numbers.add(json.getValueAsDouble());
                while (key.equals("multiplier") && list && json.nextToken() != JsonToken.END_ARRAY)
                    numbers.add(json.skipChildren().getValueAsDouble());
                json.skipChildren();
            }
            json.skipChildren();
            double[] read = numbers.build().toArray();
            if (read.length > 0) prices.put(name, read);
        }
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
