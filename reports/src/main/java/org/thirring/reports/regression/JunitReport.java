package org.thirring.reports.regression;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.thirring.reports.results.ResultKey;

/** The XML that CI servers show as test results: one test for each benchmark. */
final class JunitReport {
  private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private record TestCase(String className, String name, String outcome, String message) {}

  private JunitReport() {}

  static String render(Comparison comparison) {
    Wording wording = new Wording(comparison);
    List<TestCase> cases = new ArrayList<>();
    if (!comparison.hasCommon()) {
      cases.add(
          new TestCase("comparison", "benchmarks in common", "failure", comparison.summary()));
    }
    comparison.findings().forEach(finding -> cases.add(testCase(finding, wording)));
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "benchmarks");
      xml.writeAttribute("tests", String.valueOf(cases.size()));
      xml.writeAttribute("failures", count(cases, "failure"));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", count(cases, "skipped"));
      for (TestCase each : cases) {
        write(xml, each);
      }
      xml.writeCharacters("\n  ");
      xml.writeStartElement("system-err");
      for (String line :
          Stream.concat(comparison.warnings().stream(), wording.remarks().stream()).toList()) {
        xml.writeCharacters(legal(line) + "\n");
      }
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException cause) {
      throw new IllegalStateException(cause);
    }
    return text + "\n";
  }

  private static TestCase testCase(Finding finding, Wording wording) {
    ResultKey key = finding.key();
    int dot = key.benchmark().lastIndexOf('.');
    boolean skipped = finding.verdict() == Verdict.INCONCLUSIVE || !finding.compared();
    return new TestCase(
        dot > 0 ? key.benchmark().substring(0, dot) : "benchmarks",
        key.benchmark().substring(dot + 1)
            + key.label().substring(key.shortName().length())
            + " ["
            + key.mode()
            + "]",
        finding.fails() ? "failure" : skipped ? "skipped" : "system-out",
        wording.sentence(finding));
  }

  private static void write(XMLStreamWriter xml, TestCase each) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(each.className()));
    xml.writeAttribute("name", legal(each.name()));
    xml.writeAttribute("time", "0");
    xml.writeStartElement(each.outcome());
    if (!each.outcome().equals("system-out")) {
      xml.writeAttribute("message", legal(each.message()));
    }
    xml.writeCharacters(legal(each.message()));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String count(List<TestCase> cases, String outcome) {
    return String.valueOf(cases.stream().filter(each -> each.outcome().equals(outcome)).count());
  }

  private static String legal(String text) {
    return NOT_XML.matcher(text).replaceAll(" ");
  }
}
