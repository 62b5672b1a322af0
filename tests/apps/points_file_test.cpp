#include "apps/model_table.hpp"
#include "apps/program.hpp"

namespace eostar::testing {

using Catch::Contains;

namespace {

/// A model table, and points files to evaluate it at.
class PointsFiles {
 public:
  [[nodiscard]] Words command(const std::string& text, Words more = {}) const {
    more.insert(more.begin(), {"eval", table_, "--points-file", scratch_.write("points", text)});
    return more;
  }

  /// Each of the file's points must be T = 7, n_b = 0.5 and Y_q = 0.125.
  void reads(const std::string& text, std::size_t count = 1, const Words& more = {}) const {
    CAPTURE(text);
    const auto points = eostar_json(command(text, more)).at("points");
    CHECK(points.size() == count);
    for (const auto& point : points)
      CHECK(point.at("p").get<double>() == near(ModelMatter(7, 0.5, 0.125).pressure, 1e-9));
  }

  void refuses(const std::string& text, const std::string& cause, const Words& more = {}) const {
    CAPTURE(text);
    CHECK_THAT(eostar_error(2, command(text, more)), Contains(cause));
  }

  [[nodiscard]] const std::string& table() const { return table_; }

 private:
  ScratchFolder scratch_;
  std::string table_ = write_model_table(scratch_);
};

}  // namespace

TEST_CASE_METHOD(PointsFiles, "A points file may have counts, closing notes and astropy's markup") {
  reads("2\n7 0.5 0.125\n7 5.*^-1 0.125\n", 2);
  reads("1 3\nT,nb,Ye,\n7,0.5,0.125,\n\nEnd of the run.\nMade in 2020\n");
  reads(
      "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: nb, unit: 1 / cm3}\n# - {name: T}\n# - {name: Ye}\nnb T "
      "Ye\n5e38 7 0.125\n");
  reads(
      "|      nb | note |   T |    Ye |\n| 1 / cm3 |      | MeV |       |\n|    5e38 |      |   7 | 0.125 "
      "|\n");
  reads(
      "=== ==== = =====\n nb note T    Ye\n=== ==== = =====\n0.5  a b 7 0.125\n0.5      7 0.125\n=== ==== = "
      "=====\n",
      2);
  CHECK_THAT(eostar_json(command("# T in 10^10 K\nT nb Ye\n7 0.5 0.125\n"))["warnings"].dump(),
             Contains("mentions 'K'"));
  refuses("7\n7 0.5 0.125\n", "points:1: the line is neither a row");
  refuses("7 0.5 0.125\nthe second run\n7 0.5 0.125\n", "points:2");
}

TEST_CASE_METHOD(PointsFiles, "A points file's names may have several words, and units in any usual form") {
  reads("nb [fm^-3], T [MeV], Ye\n0.5, 7, 0.125\n");
  reads("# Temperature (MeV)  Electron fraction  Baryon density (fm^-3)\n7 0.125 0.5\n");
  reads("Charge fraction Baryon number density Temperature\n0.125 0.5 7\n");
  reads("my label\tY_e\tT in MeV\tn_b / cm^-3\nfirst one\t0.125\t7\t5e38\n");
  reads("nb_cm3,T_MeV,Y_q\n5e38,7,0.125\n");
  reads("nb,T,Ye\ncm^-3,MeV,-\n5e38,7,0.125\n");
  reads("# columns: Ye, nb, T\n# made by hand\n0.125 0.5 7\n");
  reads("# T nb Ye\nYe,nb,T\n0.125,0.5,7\n");
  reads("T,nb,Y\n7,0.5,0.125\n");
  reads("id,n,T,y\n1,0.5,7,0.125\n");
  refuses("T,nb,Ye\nK,fm^-3,-\n7,0.5,0.125\n", "give the temperature in MeV");
  refuses("T nb Ye\nGeV fm^-3\n7 0.5 0.125\n", "points:2: it is not clear which column is in 'GeV'");
  refuses("T_GeV,nb,Ye\n7,0.5,0.125\n", "give the temperature in MeV");
}

TEST_CASE_METHOD(PointsFiles, "Times and positions in a points file are no coordinates") {
  reads("x,y,z,T,nb,Ye\n1,0.2,3,7,0.5,0.125\n");
  reads("t [ms],y [km],T,nb,Ye,s\n3,0.2,7,0.5,0.125,1\n");
  reads("time,t,nb,Ye,s\n3,7,0.5,0.125,1\n");
  reads("n,T,nb,Ye,Yp,p\n1,7,0.5,0.125,0.1,2\n");
  reads("x,y,z,T,nb\n1,0.2,3,7,0.5\n", 1, {"--yq", "0.125"});
  refuses("# MeV - fm^-3\n7 0.125 0.5\n", "seems to name the columns");
  const std::string tracer = "x,y,z,T,nb,Yp\n0.1,0.2,0.3,7,0.5,0.125\n";
  refuses(tracer,
          "'Yp' may be something else, and if it is the charge fraction, give --columns -,-,-,t,nb,yq");
  reads(tracer, 1, {"--columns", "-,-,-,t,nb,yq"});
  for (const auto& [header, cause] : {std::pair{"t,T,nb,yq", "'T' and 't'"},
                                      {"t,temperature,nb,Ye", "'temperature' and 't'"},
                                      {"T,T,nb,yq", "'T' and 'T'"},
                                      {"t,x,nb,yq", "'t' may be the time"},
                                      {"t,nb,yq,s", "'t' may be the time"},
                                      {"T,nb,Ye,Yq", "'Yq' and 'Ye'"},
                                      {"T,nb,y,Ye", "'Ye' and 'y'"},
                                      {"T,nb,y,Y_p", "'y' and 'Y_p'"},
                                      {"n,T,rho,Ye", "'n' and 'rho'"},
                                      {"p,nb,Ye,kT", "'p' and 'kT'"},
                                      {"s,nb,Ye,heat", "beside 'heat', 's' need not be the entropy"},
                                      {"s [km],nb,Ye,id", "no column is named t"},
                                      {"log10(T),nb,Ye,id", "'log10' may be something else"},
                                      {"1/T,nb,Ye,id", "'1/T' may be something else"}}) {
    refuses(std::string(header) + "\n7,0.5,0.125,0.1\n", cause);
  }
}

TEST_CASE_METHOD(PointsFiles, "The result of eval is a points file") {
  const std::string entropy = std::to_string(ModelMatter(7, 0.5, 0.125).entropy);
  const std::string entropies = entropy + "," + entropy;
  for (const char* format : {"csv", "table"}) {
    for (const Words& thermal : {Words{"--t", "7,7"}, {"--entropy", entropies}}) {
      reads(eostar_output({"eval", table(), thermal[0], thermal[1], "--nb", "0.5", "--yq", "0.125",
                           "--quantities", "p,e,s,Y_p,c_v", "--format", format}),
            2);
    }
  }
}

TEST_CASE_METHOD(PointsFiles,
                 "Titles that speak of other columns keep a points file from being read by place") {
  for (const char* titles : {"# column 1: nb\n# column 2: T\n# column 3: Ye\n", "# log10 T log10 nb Ye\n",
                             "# density and temperature of the tracers\n", "# fm^-3 MeV none\n", "a,b,c\n",
                             "# nb T Ye\n# T nb Ye\n", "# x y z\n"}) {
    refuses(std::string(titles) + "7,0.5,0.125\n", "--columns");
  }
  reads("# column 1: T\n# column 2: nb\n# column 3: Ye\n7,0.5,0.125\n");
  refuses("# T nb Ye\n7 0.5 0.125\n# nb T Ye\n0.5 7 0.125\n", "points:3: this names other columns");
  reads("# T nb Ye\n7 0.5 0.125\n# T nb Ye\n7 0.5 0.125\n", 2);
  const auto document = eostar_json(command("nb,T,Ye\n7,0.5,0.125\n", {"--columns", "t,nb,yq"}));
  CHECK_THAT(document.at("warnings").dump(), Contains("the header calls column 1 'nb'"));
}

TEST_CASE_METHOD(PointsFiles,
                 "No row of a points file is taken for a title, and empty cells keep their place") {
  const std::string rows = "A,wind,7,0.5,0.125,in,ok\n7,wind,7,0.5,0.125,1,ok\n";
  reads("run,kind,T,nb,Ye,zone,flag\n" + rows, 2);
  reads("Run 12 of 2024\n# run kind T nb Ye zone flag\n" + rows, 2);
  reads("My tracers\n" + rows, 2, {"--columns", "-,-,t,nb,yq,-,-"});
  reads("name,nb\nfirst point,0.5\nsecond,0.5\n", 2, {"--t", "7", "--yq", "0.125"});
  reads("T,nb,Ye,note\n7,0.5,0.125,\n7,0.5,0.125,\"x, y\"\n", 2);
  reads("a\tT\tb\tnb\tYe\n\t7\t\t0.5\t0.125\n1\t7\t\t0.5\t0.125\n", 2);
  reads("T\t\tnb\tYe\n7\t0.5\t\t0.125\n7 0.5\t0.125\n", 2);
  reads("id,T,nb,Ye\nrun #1,7,0.5,0.125\nrun #2,7,0.5,0.125\n", 2);
  reads("Tracer run 7\n7 0.5 0.125\n");
  reads("# density\n7 0.5 0.125\n");
  CHECK_THAT(eostar_json(command("id,T,nb,Ye\n#1,7,0.5,0.125\n2,7,0.5,0.125\n")).at("warnings").dump(),
             Contains("skipped as comments"));
  refuses("T,nb,Ye\nlow,low,low\n7,0.5,0.125\n", "points:2: 'low' is not a number");
  refuses("NA,NA,NA\n7,0.5,0.125\n", "points:1: 'NA' is not a number");
  refuses("low low 0.125\n7 0.5 0.125\n", "points:1: 'low' is not a number");
  refuses("7,0.5,0.125\nT,nb,Ye\n7,0.5,0.125\n", "points:2: 'T' is not a number");
  refuses("T,nb,Ye,weight\n7,,0.125,0.1\n", "points:2: the row has 3 values, and none for 'nb'");
}

TEST_CASE_METHOD(PointsFiles, "A number in a points file has one reading, or is refused") {
  reads("T;nb;Ye\n7,000;0,5;0,125\n");
  reads("7,000 0,500 0,125\n");
  reads("T,nb,Ye\n\"7,0\",\"0,5\",\"0,125\"\n");
  reads("T,nb,Ye\n7.000,0.500,0.125\n");
  for (const auto& [rows, cause] :
       {std::pair{"\"1,200\",0.5,0.125", "'1,200' in the column 'T' may mean 1200"},
        {"1,200;0.5;0.125", "'1,200'"},
        {"1,200\t0.5\t0.125", "'1,200'"},
        {"1,200 0.5 0.125", "'1,200'"},
        {"1,200,0.5,0.125", "'1,200'"},
        {"1.200;0,5;0,125", "'1.200'"},
        {"1.200,5;0,5;0,125", "'1.200,5'"},
        {"1 200;0,5;0,125", "'1 200'"},
        {"1 200\t0.5\t0.125", "'1 200'"},
        {"1 200 0.5 0.125", "'1 200'"}}) {
    refuses(std::string("T,nb,Ye\n") + rows + "\n", cause);
  }
  reads("a,b,T,nb,Ye\n1,200,7,0.5,0.125,\n");
  refuses("T,nb,Ye,note\n1,200,0.5,0.125,\n", "'1,200'");
}

TEST_CASE("beside muons, the electron fraction is not taken for the charge fraction") {
  const PointsFiles files;
  files.refuses("T,nb,Ye,Ymu\n7,0.5,0.1,0.025\n", "'Ye' may be something else");
  files.reads("T,nb,Ye,Y_mu,Yq\n7,0.5,0.1,0.025,0.125\n");
}

}  // namespace eostar::testing
