// Astropy's ECSV, which gives the units of its columns in comments of YAML above the line of names.
#pragma once

#include <map>
#include <string>

namespace eostar {

class EcsvOpening {
 public:
  /// Takes the lines of a file in turn. In an ECSV file it empties those of YAML, and puts each unit in
  /// brackets after its name. It leaves all other lines alone.
  void rewrite(std::string& line);

 private:
  enum class Part { start, yaml, columns, rest };

  void take_yaml(std::string_view line);

  Part part_ = Part::start;
  std::string name_;
  std::map<std::string, std::string, std::less<>> units_;
};

}  // namespace eostar
