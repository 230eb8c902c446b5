#include "plugins/python_class.hpp"

#include <stdexcept>

#include "plugin/installation.hpp"
#include "plugins/interpreter.hpp"

namespace ippkit::python {

void PythonClass::declare(Parameters& parameters) {
  parameters.add("file", file_,
                 {.help = "The Python source. Without it, the example that new-plugin writes"});
  parameters.add("class", name_,
                 {.help = "Needed if the file has several. Its constructor's arguments are further "
                          "parameters"});
  if (file_.path.empty()) {
    if (!name_.empty()) {
      parameters.refuse("class", "it needs a 'file' to be found in");
    }
    return;  // So listing the plugins starts no interpreter.
  }
  const Bridge& module = bridge();
  try {
    hosted_ = module.load(file_.path, name_, method_);
  } catch (const std::runtime_error& error) {
    parameters.refuse("file", error.what());
  }
  hosted_->declare(parameters);
}

Hosted& PythonClass::instance(Random& random) {
  if (!hosted_) {
    hosted_ = bridge().load(builtin_plugin_folder().parent_path() / "templates" / (role_ + ".py"),
                            "", method_);
  }
  if (!started_) {
    hosted_->start(random.bits());
    started_ = true;
  }
  return *hosted_;
}

}  // namespace ippkit::python
