# R8 and ProGuard read these rules from the jar when they shrink an app.

# The library tries the vector kernels, and takes the plain ones where these do not link. So they must stay classes of their own.
-keep class bnmf.enhancer.kernel.Vector* { *; }
-dontwarn jdk.incubator.vector.**

# Model files name features and layers by the names of enum constants.
-keepclassmembers enum bnmf.enhancer.** { *; }

# Android lacks these, and only bnmf.enhancer.sampled or unused parts of the dependencies refer to them.
-dontwarn javax.sound.sampled.**
-dontwarn java.awt.**
-dontwarn sun.misc.**
-dontwarn org.jspecify.annotations.**
