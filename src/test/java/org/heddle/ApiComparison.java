package org.heddle;

import static java.lang.reflect.Modifier.isPublic;
import static java.util.stream.Collectors.joining;
import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.sun.source.util.JavacTask;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

/**
 * Compares a class with the Java 17 API of a JDK class. Both are read through javac with {@code
 * --release 17}, so the answer is the same on every later JDK.
 */
final class ApiComparison {
  /** Finalization and the security manager are no part of Heddle's API. */
  private static final String LEFT_OUT = "finalize\\(.*|privileged.*";

  /** {@code CompletionStage} declares this method with the JDK's class as its result. */
  private static final String FIXED_BY_INTERFACE = "CompletableFuture: toCompletableFuture()";

  private static final String JDK_FUTURE = "java.util.concurrent.CompletableFuture<T0>";

  private final Elements elements;
  private final Types types;
  private final Map<String, String> namesakes = new LinkedHashMap<>();

  /** Wherever the JDK's API names the namesake of one of these classes, that class must stand. */
  ApiComparison(List<Class<?>> classes) {
    var options = List.of("--release", "17", "-proc:none");
    var task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler().getTask(null, null, null, options, null, null);
    elements = task.getElements();
    types = task.getTypes();
    for (Class<?> type : classes) {
      namesake(type).ifPresent(jdk -> namesakes.put(jdk.toString(), type.getCanonicalName()));
    }
  }

  /** The public class of the same simple name in java.util.concurrent or its subpackages. */
  Optional<TypeElement> namesake(Class<?> type) {
    return Stream.of("", "atomic.", "locks.")
        .map(part -> elements.getTypeElement("java.util.concurrent." + part + type.getSimpleName()))
        .filter(found -> found != null && has(found, PUBLIC))
        .findFirst();
  }

  /** A line for each part of its namesake's API that the class lacks. */
  List<String> gaps(Class<?> type) {
    List<String> gaps = new ArrayList<>();
    compare(namesake(type).orElseThrow(), type, gaps);
    return gaps;
  }

  private void compare(TypeElement jdk, Class<?> type, List<String> gaps) {
    TypeElement ours = elements.getTypeElement(type.getCanonicalName());
    String owner = type.getSimpleName() + ": ";
    compareDeclarations(owner + "the type", jdk, jdk, ours, ours, gaps);
    List<String> ourSupertypes = supertypes(ours.asType()).map(t -> show(t, false)).toList();
    supertypes(jdk.asType())
        .filter(supertype -> has(types.asElement(supertype), PUBLIC))
        .map(supertype -> show(supertype, true))
        .distinct()
        .filter(supertype -> !ourSupertypes.contains(supertype))
        .forEach(supertype -> gaps.add(owner + "is not a " + supertype));

    Map<String, Element> wanted = members(jdk);
    Map<String, Element> present = members(ours);
    wanted.forEach(
        (key, member) -> {
          Element found = present.get(key);
          if (found == null) {
            gaps.add(owner + key + " is missing");
          } else if (found instanceof TypeElement nested) {
            compare((TypeElement) member, load(nested), gaps);
          } else {
            compareDeclarations(owner + key, jdk, member, ours, found, gaps);
          }
        });
    for (Method method : type.getMethods()) {
      Class<?> declarer = method.getDeclaringClass();
      if (!isPublic(declarer.getModifiers()) && declarer != type) {
        gaps.add(owner + method.getName() + " is hidden from reflection in " + declarer.getName());
      }
    }
  }

  private void compareDeclarations(
      String what,
      TypeElement jdk,
      Element wanted,
      TypeElement ours,
      Element found,
      List<String> gaps) {
    String expected = describe(jdk, wanted);
    String actual = describe(ours, found);
    if (!expected.equals(actual)
        && !(what.equals(FIXED_BY_INTERFACE) && actual.equals(JDK_FUTURE))) {
      gaps.add(what + " is \"" + actual + "\", not \"" + expected + "\"");
    }
    if (has(wanted, PUBLIC) && !has(found, PUBLIC)) {
      gaps.add(what + " is not public");
    }
    if (has(found, FINAL) && !has(wanted, FINAL) && !has(jdk, FINAL)) {
      gaps.add(what + " is final");
    }
    if (has(found, ABSTRACT) && !has(wanted, ABSTRACT) && has(ours, ABSTRACT)) {
      gaps.add(what + " is abstract");
    }
  }

  /** Public and protected members, inherited ones too, by name and parameter types. */
  private Map<String, Element> members(TypeElement type) {
    List<Element> declarers = new ArrayList<>(List.of(type));
    supertypes(type.asType())
        .map(types::asElement)
        .sorted((a, b) -> Boolean.compare(a.getKind().isInterface(), b.getKind().isInterface()))
        .forEach(declarers::add);
    Map<String, Element> members = new LinkedHashMap<>();
    for (Element declarer : declarers) {
      for (Element member : declarer.getEnclosedElements()) {
        boolean notInherited =
            member.getKind() == ElementKind.CONSTRUCTOR
                || member instanceof TypeElement
                || (declarer.getKind().isInterface() && has(member, STATIC));
        if ((has(member, PUBLIC) || has(member, PROTECTED))
            && (declarer.equals(type) || !notInherited)) {
          members.putIfAbsent(key(type, member), member);
        }
      }
    }
    members.keySet().removeIf(key -> key.matches(LEFT_OUT));
    return members;
  }

  private String key(TypeElement owner, Element member) {
    String name = member.getSimpleName().toString();
    return member instanceof ExecutableElement
        ? name + "(" + show(signature(owner, member).getParameterTypes(), isJdk(owner)) + ")"
        : name;
  }

  /** All that must be equal in two declarations with the same key. */
  private String describe(TypeElement owner, Element element) {
    boolean jdk = isJdk(owner);
    var text = new StringBuilder(has(element, STATIC) ? "static " : "");
    if (element instanceof Parameterizable generic) {
      for (TypeParameterElement parameter : generic.getTypeParameters()) {
        text.append("<" + show(parameter.getBounds(), jdk) + "> ");
      }
    }
    if (element instanceof ExecutableElement method) {
      ExecutableType signature = signature(owner, method);
      text.append(show(signature.getReturnType(), jdk)).append(method.isVarArgs() ? " ..." : "");
      signature.getThrownTypes().stream()
          .filter(this::isChecked)
          .map(thrown -> " throws " + show(thrown, jdk))
          .sorted()
          .forEach(text::append);
    } else {
      text.append(element instanceof TypeElement ? element.getKind() : show(element.asType(), jdk));
    }
    return text.toString();
  }

  private String show(List<? extends TypeMirror> list, boolean rename) {
    return list.stream().map(type -> show(type, rename)).collect(joining(", "));
  }

  /** A type without its annotations, with type variables by position, and namesakes if asked. */
  private String show(TypeMirror type, boolean rename) {
    return switch (type.getKind()) {
      case ARRAY -> show(((ArrayType) type).getComponentType(), rename) + "[]";
      case DECLARED -> {
        String name = types.asElement(type).toString();
        var arguments = ((DeclaredType) type).getTypeArguments();
        yield (rename ? renamed(name) : name)
            + (arguments.isEmpty() ? "" : "<" + show(arguments, rename) + ">");
      }
      case TYPEVAR -> {
        var variable = (TypeParameterElement) ((TypeVariable) type).asElement();
        var declarer = (Parameterizable) variable.getGenericElement();
        yield (declarer instanceof TypeElement ? "T" : "M")
            + declarer.getTypeParameters().indexOf(variable);
      }
      case WILDCARD -> {
        TypeMirror lower = ((WildcardType) type).getSuperBound();
        TypeMirror upper = ((WildcardType) type).getExtendsBound();
        yield lower != null
            ? "? super " + show(lower, rename)
            : "? extends " + (upper == null ? "java.lang.Object" : show(upper, rename));
      }
      default -> type.getKind().toString().toLowerCase(Locale.ROOT);
    };
  }

  private String renamed(String name) {
    return namesakes.keySet().stream()
        .filter(jdk -> name.equals(jdk) || name.startsWith(jdk + "."))
        .map(jdk -> namesakes.get(jdk) + name.substring(jdk.length()))
        .findFirst()
        .orElse(name);
  }

  private Stream<TypeMirror> supertypes(TypeMirror type) {
    return types.directSupertypes(type).stream()
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private ExecutableType signature(TypeElement owner, Element method) {
    return (ExecutableType) types.asMemberOf((DeclaredType) owner.asType(), method);
  }

  private boolean isChecked(TypeMirror thrown) {
    return Stream.of("java.lang.RuntimeException", "java.lang.Error")
        .noneMatch(name -> types.isSubtype(thrown, elements.getTypeElement(name).asType()));
  }

  private Class<?> load(TypeElement type) {
    try {
      return Class.forName(elements.getBinaryName(type).toString());
    } catch (ClassNotFoundException e) {
      throw new LinkageError("Cannot load " + type, e);
    }
  }

  private static boolean isJdk(TypeElement type) {
    return type.toString().startsWith("java.");
  }

  private static boolean has(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }
}
