package mosaic.testing;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.spi.FileSystemProvider;
import java.util.Set;
import java.util.stream.Stream;
import org.mockito.MockMakers;
import org.mockito.Mockito;
import org.mockito.invocation.InvocationOnMock;

/**
 * A view of Linux's file system with the rules of Windows, some of which Wine does not enforce. A
 * file that this process has open or mapped cannot be deleted, moved or replaced; reserved names
 * are refused; and letter case does not count. The kernel says what is open or mapped, so a buffer
 * counts until it is really unmapped. {@link Path#toFile} leaves the view.
 */
public final class WindowsRules {
  private static final String RESERVED =
      "(?is)(CON|PRN|AUX|NUL|COM\\d|LPT\\d) *(\\..*)?|.*[<>:\"|?*\\\\\\p{Cntrl}].*|.*[^.][. ]";

  private static final FileSystemProvider PROVIDER =
      Mockito.mock(
          FileSystemProvider.class,
          Mockito.withSettings()
              .mockMaker(MockMakers.SUBCLASS)
              .stubOnly()
              .defaultAnswer(WindowsRules::operate));

  private static final FileSystem FILES =
      Mockito.mock(
          FileSystem.class,
          Mockito.withSettings()
              .mockMaker(MockMakers.SUBCLASS)
              .stubOnly()
              .defaultAnswer(WindowsRules::describe));

  private WindowsRules() {}

  /** The same file, under these rules. */
  public static Path on(Path real) {
    return (Path)
        Proxy.newProxyInstance(
            WindowsRules.class.getClassLoader(), new Class<?>[] {Path.class}, new View(real));
  }

  private record View(Path real) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("getFileSystem")) {
        return FILES;
      }
      Object[] plain = arguments == null ? new Object[0] : arguments;
      return call(real, method, Stream.of(plain).map(WindowsRules::unwrapped).toArray());
    }
  }

  private static Object describe(InvocationOnMock call) throws Throwable {
    return switch (call.getMethod().getName()) {
      case "provider" -> PROVIDER;
      case "supportedFileAttributeViews" -> Set.of("basic");
      default -> call(FileSystems.getDefault(), call.getMethod(), call.getRawArguments());
    };
  }

  private static Object operate(InvocationOnMock call) throws Throwable {
    Object[] arguments = call.getRawArguments().clone();
    for (int i = 0; i < arguments.length; i++) {
      if (unwrapped(arguments[i]) instanceof Path path) {
        Path file = onDisk(path.toAbsolutePath());
        if (call.getMethod().getName().matches("delete.*|move") && isInUse(file)) {
          throw new AccessDeniedException(file.toString());
        }
        arguments[i] = file;
      }
    }
    return call(FileSystems.getDefault().provider(), call.getMethod(), arguments);
  }

  /** The path with each name in the letter case that it has on disk. */
  private static Path onDisk(Path path) throws IOException {
    Path found = path.getRoot();
    for (Path part : path) {
      String name = part.toString();
      if (name.matches(RESERVED)) {
        throw new FileSystemException(path.toString(), null, "Windows does not allow that name");
      }
      String[] beside = Files.exists(found.resolve(name)) ? null : found.toFile().list();
      Stream<String> others = beside == null ? Stream.empty() : Stream.of(beside);
      found = found.resolve(others.filter(name::equalsIgnoreCase).findAny().orElse(name));
    }
    return found;
  }

  private static boolean isInUse(Path file) throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return open.anyMatch(descriptor -> leadsTo(descriptor, file))
          || Files.readAllLines(Path.of("/proc/self/maps")).stream()
              .anyMatch(mapping -> mapping.endsWith(" " + file));
    }
  }

  private static boolean leadsTo(Path descriptor, Path file) {
    try {
      return Files.readSymbolicLink(descriptor).equals(file);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      Object result = method.invoke(target, arguments);
      return result instanceof Path path ? on(path) : result;
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static Object unwrapped(Object argument) {
    return argument instanceof Proxy && Proxy.getInvocationHandler(argument) instanceof View view
        ? view.real()
        : argument;
  }
}
