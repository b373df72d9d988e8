package dev.morrow.input;

import dev.morrow.plant.BadInputException;
import java.time.DateTimeException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.time.OffsetDateTime;
import dev.morrow.plant.Series;
import java.util.stream.Stream;
import java.util.TreeMap;
import java.io.UncheckedIOException;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;

/** Reads Morrow's own CSV: a header, ISO times with an offset, and numbers. */
public final class ContractCsv {
    private ContractCsv() {}

    /** The required column, and those of the optional ones that exist, merged by time over all files. */
    public static Map<String, Series> read(List<InputFile> files, String required, List<String> optional) {
        Map<String, TreeMap<Long, Double>> columns = new TreeMap<>();
        List<String> wanted = Stream.concat(Stream.of(required), optional.stream()).toList();
        for (InputFile file : files) {
            try (CsvReader<CsvRecord> csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(file.opener().open())) {
                Iterator<CsvRecord> rows = csv.iterator();
                List<String> header = rows.hasNext() ? rows.next().getFields() : List.of();
                for (String name : List.of("time", required)) {
                    if (!header.contains(name)) {
                        throw BadInputException.at(file.name(), 1, "there is no column " + name, "Name the columns time and " + required);
                    }
                }
                rows.forEachRemaining(row -> add(file, header, row, wanted, columns));
            } catch (IOException | UncheckedIOException | CsvParseException e) {
                throw file.unreadable(e);
            }
        }
        Map<String, Series> series = new TreeMap<>();
        columns.forEach((name, values) -> series.put(name, grid(values)));
        return series;
    }

    private static void add(InputFile file, List<String> header, CsvRecord row, List<String> wanted, Map<String, TreeMap<Long, Double>> columns) {
        String cell = row.getField(header.indexOf("time"));
        try {
            long time = OffsetDateTime.parse(cell).toEpochSecond();
            for (String name : wanted.stream().filter(header::contains).toList()) {
                cell = row.getField(header.indexOf(name));
                columns.computeIfAbsent(name, unused -> new TreeMap<>()).put(time, cell.isBlank() ? Double.NaN : Double.parseDouble(cell));
            }
        } catch (DateTimeException e) {
            throw BadInputException.at(file.name(), row.getStartingLineNumber(), BadInputException.quote(cell) + " is not a time", "Write it like 2025-06-30T12:00:00+02:00");
        } catch (NumberFormatException e) {
            throw BadInputException.at(file.name(), row.getStartingLineNumber(), BadInputException.quote(cell) + " is not a number", "Correct it, or leave the cell empty");
        }
    }

    private static Series grid(NavigableMap<Long, Double> values) {
        long origin = values.firstKey();
        long step = 3600;
        for (long time : values.keySet()) {
            step = java.math.BigInteger.valueOf(step).gcd(java.math.BigInteger.valueOf(time - origin)).longValue();
        }
        double[] grid = Series.missing((int) ((values.lastKey() - origin) / step) + 1);
        for (Map.Entry<Long, Double> value : values.entrySet()) {
            grid[(int) ((value.getKey() - origin) / step)] = value.getValue();
        }
        return new Series(origin, (int) step, grid);
    }
}
