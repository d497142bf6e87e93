namespace Heliolog.Tests.Collecting;

/// <summary>Each released version of the database has a sample, which every later collector must carry on.</summary>
[TestClass]
public sealed class DatabaseSampleTests
{
    [TestMethod]
    public void A_database_of_version_1_keeps_its_rows_and_fetches_those_that_it_lacked()
    {
        ScriptedStation roof = new(ScriptedStation.Current) { Newest = 7, Ghi = 600 };
        using Desk desk = new(new TestStore(sample: "v1.sql"), roof);
        Assert.AreEqual("1-2 6-7", desk.Store.Seqs());

        desk.Pass(30);

        Assert.AreEqual(
            "500; 500; 600; 600; 600; 500; 500", desk.Store.Show("SELECT ghi FROM records ORDER BY seq"));
        Assert.AreEqual("0 0", desk.Store.Show("SELECT missing_rows, given_up_rows FROM stations"));
        Assert.AreEqual("{oops", desk.Store.Show("SELECT excerpt FROM set_aside"));
        Assert.Contains("roof", desk.Fleet());
    }
}
