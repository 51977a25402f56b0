package mosaic.io;

import static java.util.Objects.requireNonNullElse;

/** How Mosaic names itself in the files that it writes for other programs. */
public final class Product {
  public static final String NAME = "Mosaic";

  /** From the jar's manifest, which classes that are run from a folder lack. */
  public static final String VERSION =
      requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "0");

  private Product() {}
}
