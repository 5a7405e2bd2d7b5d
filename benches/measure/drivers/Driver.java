// Answers questions about patterns with java.util.regex. benches/measure/src/engines/run.rs has the protocol.

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

final class Driver {
    private static final int MOST_READS = 5_000_000;
    private static final int LAST_START = 5;
    private static final Map<Character, Integer> FLAGS = Map.of(
            'd', Pattern.UNIX_LINES,
            'i', Pattern.CASE_INSENSITIVE,
            'm', Pattern.MULTILINE,
            's', Pattern.DOTALL,
            'u', Pattern.UNICODE_CASE,
            'x', Pattern.COMMENTS,
            'U', Pattern.UNICODE_CHARACTER_CLASS);

    /** A word that stops a match which reads it too often. */
    private static final class Counted implements CharSequence {
        private final String word;
        private int reads;

        Counted(String word) {
            this.word = word;
        }

        @Override
        public char charAt(int index) {
            if (++reads > MOST_READS) {
                throw new IllegalStateException();
            }
            return word.charAt(index);
        }

        @Override
        public int length() {
            return word.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return word.subSequence(start, end);
        }
    }

    private static String decoded(String field) {
        return new String(HexFormat.of().parseHex(field.substring(1)), StandardCharsets.UTF_8);
    }

    private static String answer(Pattern pattern, String word) {
        try {
            int whole = pattern.matcher(new Counted(word)).matches() ? 1 : 0;
            int found = pattern.matcher(new Counted(word)).find() ? 2 : 0;
            return String.valueOf(whole + found);
        } catch (RuntimeException | StackOverflowError error) {
            return "?";
        }
    }

    private static String positions(Matcher matcher, boolean isFound) {
        StringJoiner numbers = new StringJoiner(",").setEmptyValue("-");
        for (int group = 0; isFound && group <= matcher.groupCount(); group++) {
            numbers.add(matcher.start(group) + "," + matcher.end(group));
        }
        return numbers.toString();
    }

    private static String spans(Pattern pattern, String word) {
        try {
            Matcher matcher = pattern.matcher(new Counted(word));
            StringJoiner attempts = new StringJoiner(";");
            attempts.add(positions(matcher, matcher.matches()));
            for (int start = 0; start <= Math.min(word.length(), LAST_START); start++) {
                attempts.add(positions(matcher, matcher.find(start)));
            }
            StringJoiner matches = new StringJoiner(";");
            for (matcher.reset(); matcher.find(); ) {
                matches.add(positions(matcher, true));
            }
            byte[] replaced = pattern.matcher(word).replaceAll("#").getBytes(StandardCharsets.UTF_8);
            return attempts + "/" + matches + "/" + HexFormat.of().formatHex(replaced) + " ";
        } catch (RuntimeException | StackOverflowError error) {
            return "? ";
        }
    }

    public static void main(String[] arguments) throws IOException {
        boolean asksForSpans = arguments.length > 0 && arguments[0].equals("spans");
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String[] fields = line.split(" ");
            int flags = 0;
            for (char letter : decoded(fields[0]).toCharArray()) {
                flags |= FLAGS.get(letter);
            }
            StringBuilder answers = new StringBuilder();
            try {
                Pattern pattern = Pattern.compile(decoded(fields[1]), flags);
                for (int index = 2; index < fields.length; index++) {
                    String word = decoded(fields[index]);
                    answers.append(asksForSpans ? spans(pattern, word) : answer(pattern, word));
                }
            } catch (PatternSyntaxException error) {
                answers.append('E');
            }
            System.out.println(answers);
        }
    }
}
