package calder.engine.yaml;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.Event;

/**
 * Jackson's YAML parser with its current event in view: only that has a scalar's anchor and style.
 */
final class EventParser extends YAMLParser {
  private static final Factory FACTORY = new Factory();

  private EventParser(IOContext context, LoaderOptions options, Reader reader) {
    super(context, 0, 0, options, null, reader);
  }

  static EventParser of(String text) throws IOException {
    return (EventParser) FACTORY.createParser(new StringReader(text));
  }

  Event event() {
    return _lastEvent;
  }

  private static final class Factory extends YAMLFactory {
    private static final long serialVersionUID = 1;

    @Override
    protected YAMLParser _createParser(Reader reader, IOContext context) {
      LoaderOptions options = new LoaderOptions();
      options.setCodePointLimit(Integer.MAX_VALUE); // YamlReader has limited the size.
      return new EventParser(context, options, reader);
    }
  }
}
