// Records what Java gives: java Record.java > java.tsv
// Each line: the seed, three of nextInt(), and then three of nextDouble().
public class Record {
    public static void main(String[] args) {
        System.out.println("# Java " + System.getProperty("java.version"));
        for (long seed : new long[] {0, 1, 42, -1, 1L << 48, Long.MAX_VALUE, Long.MIN_VALUE}) {
            var random = new java.util.Random(seed);
            var line = new StringBuilder().append(seed);
            for (int i = 0; i < 3; i++) line.append('\t').append(random.nextInt());
            for (int i = 0; i < 3; i++) line.append('\t').append(random.nextDouble());
            System.out.println(line);
        }
    }
}
