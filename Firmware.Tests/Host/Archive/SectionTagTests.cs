using Heliolog.State;

namespace Heliolog.Tests.Archive;

[TestClass]
public sealed class SectionTagTests
{
    [TestMethod]
    public void No_two_sections_share_a_number() => CollectionAssert.AllItemsAreUnique(Enum.GetValues<SectionTag>());
}
