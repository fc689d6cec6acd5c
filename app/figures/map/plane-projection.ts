import Projection from 'ol/proj/Projection.js';

/** The project's own plane, whatever its system: nothing is ever reprojected for display. */
export const PLANE = new Projection({ code: 'plane', units: 'm' });
