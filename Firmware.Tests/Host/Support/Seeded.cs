using CsCheck;

namespace Heliolog.Tests.Support;

/// <summary>Property tests that try the same cases at every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> holds)
    {
        PCG random = new(1, 2026);
        for (int i = 0; i < count; i++)
        {
            holds(cases.Generate(random, null, out _));
        }
    }
}
