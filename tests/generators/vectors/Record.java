// Vectors from Java's SplittableRandom, which is SplitMix64.
import java.util.SplittableRandom;
import java.util.function.Supplier;

public class Record {
  static void line(String ours, String kind, Supplier<Object> draw) {
    for (int i = 0; i < 1000; i++) draw.get();
    System.out.print(ours + " | " + kind + " | 1000 |");
    for (int i = 0; i < 4; i++) System.out.print(" " + draw.get());
    System.out.println();
  }

  static void ints(String ours, SplittableRandom rng) {
    line(ours, "ints", () -> Long.toUnsignedString(rng.nextLong()));
  }

  public static void main(String[] args) {
    for (long seed : new long[] {0, 42, -1, Long.MIN_VALUE}) {
      ints("SplitMix64(" + seed + ")", new SplittableRandom(seed));
      line("SplitMix64(" + seed + ")", "uniforms", new SplittableRandom(seed)::nextDouble);
    }
    SplittableRandom parent = new SplittableRandom(42);
    for (int i = 0; i < 24; i++) ints("SplitMix64(42).spawn(24)[" + i + "]", parent.split());
    ints("SplitMix64(42).spawn(1)[0].spawn(1)[0]", new SplittableRandom(42).split().split());
  }
}
