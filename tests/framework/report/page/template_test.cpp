#include "report/page/template.hpp"

#include <gtest/gtest.h>

#include "report/page/table_html.hpp"

namespace ippkit::test {
namespace {

using report::Template;
using Object = report::mustache::object;

TEST(PageTemplates, UsersTextIsNeitherMarkupNorATag) {
  EXPECT_EQ(Template("note.html").fill(Object{{"text", "<b>{{text}}\n\n\xFF"}}),
            "<p class=\"hint\">&lt;b&gt;{{text}}\n\n\xEF\xBF\xBD</p>\n");
}

TEST(PageTemplates, AFigureThatDoesNotFitIsOnlyNamed) {
  const Object figure{{"name", "paths"}, {"caption", "Paths"}, {"fits", false}};
  EXPECT_EQ(Template("figures.html").fill(Object{{"figures", figure}}),
            "<div class=\"figures\">\n<figure><figcaption>Too large for this page: "
            "<code>figures/paths.svg</code></figcaption></figure>\n</div>\n");
}

TEST(PageTemplates, AVeryLargeTableLosesItsLastRowsAndSaysSo) {
  report::Table table{{{"A"}, {"B"}}};
  table.rows.assign(10'000, {"kept", "1"});
  EXPECT_TRUE(report::table_html(table).ends_with("</table></div>\n"));
  table.rows.push_back({"lost", "2"});
  const std::string html = report::table_html(table);
  EXPECT_EQ(html.find("lost"), std::string::npos);
  EXPECT_TRUE(html.ends_with("<p class=\"hint\">The first 10000 of 10001 rows.</p>\n"));
}

}  // namespace
}  // namespace ippkit::test
