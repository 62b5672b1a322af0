#include "apps/program.hpp"

#include <fmt/format.h>

namespace eostar::testing {

using Catch::Contains;

namespace {

class BatchLists {
 public:
  /// The rows of the result, as text.
  [[nodiscard]] Words rows(const std::string& text) const {
    eostar_output(command(text));
    const Words lines = lines_of(file_content(scratch_.path("out.csv")));
    return {lines.begin() + 1, lines.end()};
  }

  /// Each row must be solved, and end in this source.
  void gives(const std::string& text, const Words& sources) const {
    CAPTURE(text);
    const Words found = rows(text);
    REQUIRE(found.size() == sources.size());
    for (std::size_t row = 0; row < found.size(); ++row) {
      CHECK_THAT(found[row], !Contains(",failed,"));
      CHECK_THAT(found[row],
                 Catch::EndsWith("," + sources[row]) || Catch::EndsWith(",\"" + sources[row] + "\""));
    }
  }

  void fails_first(const std::string& text, const std::string& cause) const {
    CAPTURE(text);
    CHECK_THAT(rows(text).at(0), Contains(",failed,") && Contains("list.csv:2") && Contains(cause));
  }

  void refuses(const std::string& text, const std::string& cause) const {
    CAPTURE(text);
    Words words = command(text);
    words.insert(words.end(), {"--quiet", "sly"});
    CHECK_THAT(eostar_error(2, words), Contains(cause));
  }

  [[nodiscard]] Words command(const std::string& text) const {
    return {"batch", scratch_.write("list.csv", text), "-o", scratch_.path("out.csv")};
  }

  [[nodiscard]] const ScratchFolder& scratch() const { return scratch_; }

 private:
  ScratchFolder scratch_;
};

constexpr auto listed_polytrope = "polytrope:k=100,gamma=2";

}  // namespace

TEST_CASE_METHOD(BatchLists, "A list may have units, closing notes and astropy's markup") {
  gives("B [GeV/fm^3]\n0.06\n0.07\n", {"bag:b=0.06 gev/fm^3", "bag:b=0.07 gev/fm^3"});
  gives("name, B [MeV/fm^3],\na,6.*^1,\nb,70,\n\nMade by a script.\n", {"bag:b=60", "bag:b=70"});
  gives("name,B\n,MeV^4\na,461010000\n", {"bag:b=461010000 MeV^4"});
  gives("| name | B |\n|---|---|\n| a b | 60 |\n", {"bag:b=60"});
  gives("name  B\n---- --\n a b 60\n     70\n", {"bag:b=60", "bag:b=70"});
  gives("# %ECSV 1.0\n# ---\n# datatype:\n# - {name: name}\n# - {name: B, unit: GeV / fm3}\nname B\na 0.06\n",
        {"bag:b=0.06 gev / fm3"});
  CHECK_THAT(rows("name,B\na,60\nthe second run\nb,70\n").at(1), Contains(",failed,"));
  refuses("K,gamma [fm^-3]\n100,2\n", "cannot be in");
}

TEST_CASE_METHOD(BatchLists, "A number in a batch has one reading, or its row fails") {
  const std::string thousands = "source,transition_p,transition_jump\nsly,50.5,\"1,200\"\nsly,50.5,1200\n";
  fails_first(thousands, "'1,200' in the column 'transition_jump' may mean 1200");
  CHECK_THAT(rows(thousands).at(1), Contains("1.2698") && Contains("jump=1200"));
  fails_first("K;gamma\n1,200;2\n", "'1,200'");
  fails_first("K\tgamma\n1,200\t2.5\n", "'1,200'");
  fails_first("K gamma\n1,200 2\n", "'1,200'");
  fails_first("B\n1,200\n", "'1,200'");
  fails_first("K;gamma\n1.200;2,5\n", "'1.200'");
  fails_first("K;gamma\n1.200,5;2\n", "'1.200,5'");
  fails_first("K;gamma\n1 200;2\n", "'1 200'");
  fails_first("K,gamma\n1,200,2\n", "'1,200'");
  fails_first("gamma,K,note\n2,1,200,\n", "'1,200'");
  fails_first("gamma,K,\n2,1,200\n", "'1,200'");
  gives("K;gamma\n100,000;2\n100;2,0\n", {listed_polytrope, listed_polytrope});
  gives("id,K,gamma\n5,100,2,\n", {listed_polytrope});
  gives("K,gamma\n100.000,2.000\n", {listed_polytrope});
  gives("log_p1;gamma1;gamma2;gamma3\n34,384;3,005;2,988;2,851\n",
        {"piecewise:log_p1=34.384,gamma1=3.005,gamma2=2.988,gamma3=2.851"});
}

TEST_CASE_METHOD(BatchLists, "A batch's header with a double or nearly right name is refused") {
  for (const auto& [text, cause] :
       {std::pair{"K,gamma,K\n100,2,50\n", "list.csv:1: the header names 'k' twice"},
        {"source,source\nsly,bsk24\n", "'source' twice"},
        {"K,gamma,K.1\n100,2,50\n", "a second k"},
        {"K,gamma,B\n100,2,60\n", "both 'k,gamma' and 'b'"},
        {"source,B\nsly,60\n", "both 'b' and 'source'"},
        {"K,\u0393\n100,2\n", "may be meant for gamma;"},
        {"K,gama\n100,2\n", "'gama' may be meant for gamma"},
        {"B [km],name\n60,a\n", "may be meant for b"},
        {"logp1,gamma1,gamma2,gamma3\n34.4,3,3,3\n", "'logp1' may be meant for log_p1"},
        {"log_p1,gamma1,gamma2\n34.4,3,3\n", "lacks gamma3"},
        {"log_p1,gamma1,gamma2,gamma3,gamma4\n34.4,3,3,3,2\n", "no parameter 'gamma4'"},
        {"n1,cs2_1,n2,cs2_2,n_3,cs2-3\n0.2,0.1,0.6,0.7,2,0.4\n", "'n_3' may be meant for a node"},
        {"source,transition_p,transition_jump,transition_cs\nsly,50,100,0.5\n", "meant for transition_cs2"},
        {"source,transition_p,transition_jump,cs2\nsly,50,100,0.5\n", "meant for transition_cs2"},
        {"source,p_trans,jump\nsly,50,100\n", "meant for transition_p"}}) {
    refuses(text, cause);
  }
  gives("K,gamma,log_p,p,m,k2\n100,2,1,1,1,1\n", {listed_polytrope});
}

TEST_CASE_METHOD(BatchLists, "A batch loses neither its header nor its first row") {
  for (const char* text :
       {"# K, gamma\ngamma,K\n2,100\n", "Scan of K and gamma\ngamma K\n2 100\n",
        "# Model B\n# gamma K\n2 100\n", "gamma,K\n# K and gamma as in the paper\n2,100\n"}) {
    gives(text, {"polytrope:gamma=2,k=100"});
  }
  for (const char* text :
       {"Run 7\nname,K,gamma\n\"#1\",100,2\n", ",K,gamma\n0,100,2\n", "name,K,gamma\nB,100,2\n"}) {
    gives(text, {listed_polytrope});
  }
  gives("name,source\nB,sly\nsource,bsk24\n", {"sly", "bsk24"});
  gives("K,gamma\n100,2\nK,gamma\n100,2\n", {listed_polytrope, listed_polytrope});
  gives("sly\n# source\nbsk24\n", {"sly", "bsk24"});
  gives("source\nsly\n# B\nbsk24\n", {"sly", "bsk24"});
  gives("My models,,\n,,\nname,K,gamma\na,100,2\n", {listed_polytrope});
  gives("# Set B\nsly\n", {"sly"});
  refuses("K,gamma\n100,2\ngamma,K\n2,100\n", "list.csv:3: this names other columns");
  refuses("# K gamma\n100 2\n# gamma K\n2 100\n", "list.csv:3: this names other columns");
  refuses("a,b,c,100,2\nname,x,y,K,gamma\nd,e,f,100,2\n", "list.csv:1: this looks like an EoS");
  refuses("sly,a\nsource,name\nbsk24,b\n", "list.csv:1: this looks like an EoS");
  CHECK_THAT(run_eostar(command("name,K,gamma\n#1,100,2\nb,100,2\n")).errors,
             Contains("list.csv:2: this line"));
  CHECK_THAT(rows("# Model B\n100 1\n200 10\n").at(0), !Contains("bag"));
}

TEST_CASE_METHOD(BatchLists, "A row far down a list is read as if all above it had been read first") {
  // Beyond the opening, and beyond the reader's first block. A negative K fails at once.
  constexpr std::size_t above = 1200;
  std::string text = "name;K;gamma;note\n";
  for (std::size_t row = 0; row < above; ++row) text += fmt::format("\"a;{}\";-1;2;{:60}\n", row, "x");
  const Words found =
      rows(text + "b;100.000;2;\nc;1e;2;\nd;100;2;x;y\nsome words\ne;100;2,0;\nf;100.000;2;\n" +
           "g;100,000;2;\nh;100;2.0;\ni;100,000;2;\nj;100;2;\nThe end\n");
  REQUIRE(found.size() == above + 10);
  CHECK_THAT(found[above - 1], Catch::StartsWith("1199,a;1199,failed,") && Contains("k=-1,"));
  for (const std::size_t row : {0U, 4U, 6U, 7U, 9U})
    CHECK_THAT(found[above + row], Contains(",ok,") && Contains("k=100,gamma=2"));
  CHECK_THAT(found[above + 1], Contains("list.csv:1203") && Contains("'1e' is not a number"));
  CHECK_THAT(found[above + 2], Contains("list.csv:1204") && Contains("5 cells"));
  CHECK_THAT(found[above + 3], Contains("list.csv:1205") && Contains("1 cells"));
  CHECK_THAT(found[above + 5], Contains("list.csv:1207") && Contains("'100.000' in the column"));
  CHECK_THAT(found[above + 8], Contains("list.csv:1210") && Contains("'100,000' in the column"));
  refuses(text + "id;gamma;K;note\n1;2;100;x\n", "list.csv:1202: this names other columns");
}

TEST_CASE_METHOD(BatchLists, "A list may name tables that are called like numbers or parameters") {
  const std::string table = write_polytrope_table(scratch());
  for (const char* name : {"A", "B", "1", "2"}) std::filesystem::copy(table, scratch().path(name));
  gives("A\nB\n1\n", {scratch().path("A"), scratch().path("B"), scratch().path("1")});
  gives("B/\nA\n", {scratch().path("B/"), scratch().path("A")});
  gives("bag:B=60\n", {"bag:B=60"});
  std::filesystem::copy(table, scratch().path("bag:B=60"));
  gives("bag:B=70\nbag:B=60\n", {"bag:B=70", scratch().path("bag:B=60")});
  gives("1\n2\n", {scratch().path("1"), scratch().path("2")});
}

}  // namespace eostar::testing
