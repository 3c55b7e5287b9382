#pragma once

// Where Embree 3 and 4 differ. The build names the version that it links, since a system may have the headers of both.

#if ISOCAST_EMBREE_MAJOR == 3
#include <embree3/rtcore.h>
#else
#include <embree4/rtcore.h>
#endif

namespace isocast {

#if ISOCAST_EMBREE_MAJOR == 3

using RayQueryContext = RTCIntersectContext;

/// Sets up `context`, which the geometry's filter gets with each hit.
inline void traceOcclusion(RTCScene scene, RayQueryContext& context, RTCRay& ray) {
    rtcInitIntersectContext(&context);
    rtcOccluded1(scene, &context, &ray);
}

#else

using RayQueryContext = RTCRayQueryContext;

inline void traceOcclusion(RTCScene scene, RayQueryContext& context, RTCRay& ray) {
    rtcInitRayQueryContext(&context);
    RTCOccludedArguments arguments;
    rtcInitOccludedArguments(&arguments);
    arguments.context = &context;
    rtcOccluded1(scene, &ray, &arguments);
}

#endif

}  // namespace isocast
