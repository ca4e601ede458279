import org.jspecify.annotations.NullMarked;

/** Solves convex quadratic programs that are given as matrices. It knows no names and no files. */
@NullMarked
// EJML has no descriptor, and the modeling module is compiled after this one.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic", "module"})
module org.krylovqp.solver {
  requires transitive ejml.core;
  requires static org.jspecify;

  exports org.krylovqp.solver;
  exports org.krylovqp.solver.derivative to
      org.krylovqp.modeling;
}
