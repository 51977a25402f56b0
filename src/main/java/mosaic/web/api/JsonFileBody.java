package mosaic.web.api;

import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a body that is a recipe or a metadata file. It is read as a stream, so that it gets the
 * limits, the leniency and the messages of any such file.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@RequestBody(
    required = true,
    content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
@interface JsonFileBody {}
