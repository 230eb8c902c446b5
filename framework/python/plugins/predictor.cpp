#include "plugins/python_class.hpp"

namespace ippkit::python {
namespace {

class PythonPredictor final : public Predictor {
 public:
  void declare(Parameters& parameters) override { class_.declare(parameters); }

  Box predict(const PredictorInput& input, Grid<float>& free) override {
    hosted_ = &class_.instance(random());
    return hosted_->predict(input, free);
  }

  // The class is constructed at the first prediction.
  [[nodiscard]] double depth() const override {
    return (hosted_ != nullptr ? hosted_->depth() : std::nullopt).value_or(Predictor::depth());
  }

 private:
  PythonClass class_{kRole, "predict"};
  Hosted* hosted_ = nullptr;
};

}  // namespace
}  // namespace ippkit::python

IPPKIT_PLUGIN(ippkit::python::PythonPredictor, "python", "A Python class with a method `predict`")
