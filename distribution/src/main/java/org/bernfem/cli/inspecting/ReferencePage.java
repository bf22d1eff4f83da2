package org.bernfem.cli.inspecting;

import java.util.List;
import org.bernfem.core.Catalogue;

/** The plugins of one kind with their settings, as Markdown. */
final class ReferencePage {
  private ReferencePage() {}

  static String of(String kind, List<Catalogue.Entry> all) {
    StringBuilder page =
        new StringBuilder(
            "# Reference: %s\n\nThis page is the output of `bernfem list %s --markdown`.\n"
                .formatted(kind, kind));
    for (Catalogue.Entry entry : all.stream().filter(own -> own.kind().equals(kind)).toList()) {
      String title = entry.name() + (entry.isDefault() ? " (default)" : "");
      page.append("\n## %s\n\n%s\n".formatted(title, escaped(entry.summary())));
      if (!entry.keys().isEmpty()) {
        page.append("\n| Key | Takes | Without it | Means |\n|---|---|---|---|\n");
      }
      for (Catalogue.Key key : entry.keys()) {
        String takes = escaped(key.accepted().replace(" | ", ", "));
        page.append(
            "| `%s` | %s | %s | %s |\n"
                .formatted(key.name(), takes, escaped(key.whenAbsent()), escaped(key.help())));
      }
    }
    return page.toString();
  }

  private static String escaped(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }
}
