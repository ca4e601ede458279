/** The chain rule, from the parameters through data and expressions, in either direction. */
package org.krylovqp.modeling.derivative;
