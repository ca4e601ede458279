package org.krylovqp.solver.driver;

import java.util.List;

/**
 * The caller's settings, in the driver's terms.
 *
 * @param finish whether the interior-point method takes over from a stalled iteration
 * @param automatic whether the driver may choose the method that comes first, as none was asked for
 */
public record Options(
    double eps, Method method, boolean finish, boolean polish, boolean vertex, boolean automatic) {
  /**
   * The first-order method.
   *
   * @param paper whether to run it as published, on the problem as given
   * @param attempts Krylov's, or empty for another scheme
   * @param andersonMemory 0 for another scheme
   */
  public record Method(
      boolean paper,
      boolean pdhg,
      List<Integer> attempts,
      int andersonMemory,
      int andersonInterval,
      double eta,
      double stepBound) {}
}
