#pragma once

#include <kainjow/mustache.hpp>
#include <string>

namespace ippkit::report {

namespace mustache = kainjow::mustache;

/// A Mustache file in page/templates. {{name}} is escaped, and is the only way in for users' text;
/// {{{name}}} takes markup. A line that ends in a tag is joined to the next.
class Template {
 public:
  explicit Template(const std::string& file);

  /// `fields` is an object: what the tags stand for, by name.
  std::string fill(const mustache::data& fields);

 private:
  mustache::mustache parsed_;
};

/// `text`, or false if it is empty: to Mustache, every string is true.
mustache::data if_any(const std::string& text);

}  // namespace ippkit::report
