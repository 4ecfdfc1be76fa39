package org.calib.reliability.internal.problem;

import org.calib.reliability.internal.numerics.Monitor;
import org.calib.reliability.internal.numerics.Streams;

/**
 * A reliability problem, with all that solving it needs.
 *
 * @param sign 1 to ask for the probability of failure, −1 for that of survival
 */
public record Question(
    Joint joint, Structure structure, Streams streams, Monitor monitor, double sign) {
  public Question(Joint joint, Structure structure, Streams streams, Monitor monitor) {
    this(joint, structure, streams, monitor, 1);
  }

  public int dimension() {
    return joint.dimension();
  }

  /** The limit state in standard space, for the calling thread. */
  public StandardSpace open() {
    return new StandardSpace(joint, structure.open(), sign);
  }

  public Question about(Structure part) {
    return new Question(joint, part, streams, monitor, sign);
  }

  /** The same question with random numbers of its own. */
  public Question branch(String purpose) {
    return new Question(joint, structure, streams.branch(purpose), monitor, sign);
  }

  public Question complement() {
    return new Question(joint, structure, streams, monitor, -sign);
  }
}
