#include "plugins/interpreter.hpp"

#include <Python.h>
#include <dlfcn.h>

#include <csignal>
#include <stdexcept>

#include "plugin/installation.hpp"

namespace ippkit::python {
namespace {

// Imports this ippkit's own package. An interpreter that the program embeds first gets an active
// virtual environment on its path.
constexpr const char* kImportPackage = R"(
import importlib.machinery, importlib.util, os, site, sys

if "ippkit" not in sys.modules:
    if embedded and (environment := os.environ.get("VIRTUAL_ENV")):
        version = "python%d.%d" % sys.version_info[:2]
        packages = os.path.join(environment, "lib", version, "site-packages")
        if not os.path.isdir(packages):
            print(f"warning: VIRTUAL_ENV is ignored, as it is not for {version}", file=sys.stderr)
        elif packages not in sys.path:
            sys.path.insert(0, packages)
            site.addsitedir(packages)
    spec = importlib.machinery.PathFinder.find_spec("ippkit", [folder])
    if spec is None:
        raise ImportError(f"the package is not in {folder}")
    sys.modules["ippkit"] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(sys.modules["ippkit"])
    except BaseException:
        del sys.modules["ippkit"]
        raise
)";

using Reference = std::unique_ptr<PyObject, decltype([](PyObject* object) { Py_DECREF(object); })>;

class InterpreterLock {
 public:
  InterpreterLock() = default;
  InterpreterLock(const InterpreterLock&) = delete;
  InterpreterLock& operator=(const InterpreterLock&) = delete;
  ~InterpreterLock() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_ = PyGILState_Ensure();
};

void start_interpreter() {
  // Extension modules such as NumPy's expect to find the interpreter among the global symbols.
  Dl_info library{};
  if (dladdr(reinterpret_cast<void*>(&Py_IsInitialized), &library) != 0) {
    dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
  }
  PyConfig config;
  PyConfig_InitPythonConfig(&config);
  config.install_signal_handlers = 0;
  config.configure_c_stdio = 0;
  config.buffered_stdio = 0;
  PyStatus status = PyConfig_SetBytesString(&config, &config.program_name, IPPKIT_PYTHON_PROGRAM);
  if (PyStatus_Exception(status) == 0) {
    status = Py_InitializeFromConfig(&config);
  }
  PyConfig_Clear(&config);
  if (PyStatus_Exception(status) != 0) {
    throw std::runtime_error(std::string("cannot start Python: ") +
                             (status.err_msg != nullptr ? status.err_msg : "it exited"));
  }
  // The first import of `signal` takes over Ctrl-C, so do it now and hand Ctrl-C back.
  struct sigaction interrupt {};
  sigaction(SIGINT, nullptr, &interrupt);
  // Standard output is for the program's results, so a class prints to standard error.
  PyRun_SimpleString("import signal, sys; sys.stdout = sys.stderr");
  sigaction(SIGINT, &interrupt, nullptr);
  PyEval_SaveThread();
}

[[noreturn]] void throw_import_error() {
  PyObject* type = nullptr;
  PyObject* value = nullptr;
  PyObject* traceback = nullptr;
  PyErr_Fetch(&type, &value, &traceback);
  const Reference owned[] = {Reference(type), Reference(value), Reference(traceback)};
  const Reference text(PyObject_Str(value));
  const char* cause = text ? PyUnicode_AsUTF8(text.get()) : nullptr;
  PyErr_Clear();
  throw std::runtime_error(std::string("cannot import ippkit's Python package: ") +
                           (cause != nullptr ? cause : "no cause was given"));
}

}  // namespace

const Bridge& bridge() {
  static const bool is_embedded = [] {
    const bool is_needed = Py_IsInitialized() == 0;
    if (is_needed) {
      start_interpreter();
    }
    return is_needed;
  }();
  const InterpreterLock lock;
  const std::string folder = (library_file().parent_path() / IPPKIT_SITE_FOLDER).lexically_normal();
  const Reference globals(Py_BuildValue("{sNsi}", "folder",
                                        PyUnicode_DecodeFSDefault(folder.c_str()), "embedded",
                                        is_embedded ? 1 : 0));
  const Reference done(
      globals ? PyRun_String(kImportPackage, Py_file_input, globals.get(), globals.get())
              : nullptr);
  const void* found = done ? PyCapsule_Import(kBridgeCapsule, 0) : nullptr;
  if (found == nullptr) {
    throw_import_error();
  }
  return *static_cast<const Bridge*>(found);
}

}  // namespace ippkit::python
