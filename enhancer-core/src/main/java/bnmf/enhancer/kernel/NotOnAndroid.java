package bnmf.enhancer.kernel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a method that only the vector kernels reach, so that the check against Android's API passes over it. */
@Target(ElementType.METHOD)
@interface NotOnAndroid {}
