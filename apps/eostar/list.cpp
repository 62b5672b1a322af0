// eostar list: the built-in models.
#include <eostar/generate.hpp>
#include <eostar/load.hpp>
#include "commands.hpp"
#include "common/result.hpp"

#include <nlohmann/json.hpp>

namespace eostar::app {
namespace {

Records model_records(std::span<const BuiltInModel> models) {
  const auto column = [models](const char* name, std::string BuiltInModel::*member) {
    const auto cell = [models, member](std::size_t row) {
      const std::string_view text = models[row].*member;
      return text.empty() ? Cell() : Cell(text);
    };
    return RecordColumn{name, cell, name};
  };
  return {"models",
          models.size(),
          {column("name", &BuiltInModel::name), column("description", &BuiltInModel::description),
           column("reference", &BuiltInModel::reference)}};
}

class ListCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {"list", "List the built-in equations of state", {"eostar list", "eostar list --format json"}};
  }

  void declare(const Arguments& arguments) override { common_.declare(arguments); }

  [[nodiscard]] ExitStatus run() const override {
    Result result(common_);
    const std::vector<BuiltInModel> models = built_in_models();
    const Records records = model_records(models);
    const std::vector<BuiltInModel> forces = skyrme_models();
    Json listed = Json::array();
    for (const auto& [name, description, reference] : forces) {
      listed.push_back({{"name", name},
                        {"description", description},
                        {"reference", reference.empty() ? Json() : Json(reference)}});
    }
    result.add("generate", listed);
    result.write(records, [&](const Sink& sink) {
      write_table(records, sink);
      sink("\nFor `eostar generate`, at finite temperature:\n");
      write_table(model_records(forces), sink);
    });
    return ExitStatus::done;
  }

 private:
  CommonOptions common_;
};

}  // namespace

std::unique_ptr<Command> list_command() { return std::make_unique<ListCommand>(); }

}  // namespace eostar::app
