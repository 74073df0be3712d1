// A program whose string literals stand among instructions of every operand size, for tests that change them.
using System;
using System.Collections.Generic;

static class Program {
  // Static data has an address in the file, which a rewrite must not move.
  static readonly int[] Primes = { 2, 3, 5, 7, 11, 13, 17, 19 };

  static string Tiny() { return "Start"; }

  static string Name<T>(T value) { return value.ToString(); }

  static IEnumerable<string> Menu(int choice) {
    switch (choice) {
      case 0: yield return "New game"; break;
      case 1: yield return "Options"; break;
      case 2: yield return "Quit"; break;
      case 3: yield return "Start"; break;
    }
  }

  static void Main() {
    Console.OutputEncoding = new System.Text.UTF8Encoding(false);
    // 0x72 is the opcode that loads a literal, and 0x70 begins its token.
    long lookalike = 0x7000000172L;
    Console.WriteLine(Tiny());
    for (int i = 0; i < 4; i++) foreach (var item in Menu(i)) Console.WriteLine(item);
    Func<double, string> score = points => string.Format("Score: {0}", (int)(points * 2.5));
    try {
      throw new Exception("Game over");
    } catch (Exception error) {
      Console.WriteLine(error.Message);
    } finally {
      Console.WriteLine(score(Primes[7]));
    }
    Console.WriteLine(Name(lookalike));
  }
}
