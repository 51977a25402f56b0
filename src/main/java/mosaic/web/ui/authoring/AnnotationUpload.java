package mosaic.web.ui.authoring;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.function.BiConsumer;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.io.BadInputException;
import mosaic.music.MetadataJson;
import mosaic.web.ui.Widgets;

/** Takes one annotation file, chosen or dropped. */
final class AnnotationUpload extends Upload {
  /** Gives each file's name and bytes to {@code receiver}, on the page's own thread. */
  AnnotationUpload(Paragraph alert, BiConsumer<String, byte[]> receiver) {
    setUploadHandler(
        event -> {
          byte[] bytes = event.getInputStream().readNBytes(AnnotationReader.MAX_BYTES + 1);
          event
              .getUI()
              .accessSynchronously(
                  () -> Widgets.attempt(alert, () -> receiver.accept(event.getFileName(), bytes)));
        });
    setMaxFiles(1);
    setMaxFileSize(AnnotationReader.MAX_BYTES);
    setUploadButton(new Button("Choose a file"));
    setDropLabel(new Span("or drop it here"));
    addAllFinishedListener(event -> clearFileList());
    addFileRejectedListener(
        event ->
            alert.setText(
                "Choose one file, of at most " + (AnnotationReader.MAX_BYTES >> 20) + " MB."));
  }

  /** A field for how much later a file's times should be. */
  static IntegerField offsetField() {
    var offset = new IntegerField("Offset in milliseconds");
    offset.setValue(0);
    offset.setStepButtonsVisible(true);
    offset.setValueChangeMode(ValueChangeMode.LAZY);
    return offset;
  }

  static double secondsIn(IntegerField offset) {
    double seconds = offset.getOptionalValue().orElse(0) / 1000.0;
    if (Math.abs(seconds) > -MetadataJson.EARLIEST_SECONDS) {
      throw new BadInputException("the offset is at most a minute");
    }
    return seconds;
  }
}
