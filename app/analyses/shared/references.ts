export const YING =
  'Ying, V. (2013). Methods for Spatial Analysis on a Network. MSc thesis, University of California, Los Angeles.';
export const OKABE =
  'Okabe, A. and Yamada, I. (2001). The K-function method on a network and its computational implementation. Geographical Analysis 33, 271–290.';
export const ANG =
  'Ang, Q. W., Baddeley, A. and Nair, G. (2012). Geometrically corrected second order analysis of events on a linear network. Scandinavian Journal of Statistics 39, 591–617.';
export const MYLLYMAKI =
  'Myllymäki, M., Mrkvička, T., Grabarnik, P., Seijo, H. and Hahn, U. (2017). Global envelope tests for spatial processes. Journal of the Royal Statistical Society B 79, 381–404.';
export const VAN_LIESHOUT =
  'van Lieshout, M. N. M. and Baddeley, A. (1996). A nonparametric measure of spatial interaction in point patterns. Statistica Neerlandica 50, 344–361.';
export const DIGGLE =
  'Diggle, P. J. (2003). Statistical Analysis of Spatial Point Patterns, second edition. Hodder Arnold.';
export const MORADI =
  'Moradi, Mateu and Comas (2021). Directional analysis for point patterns on linear networks. Stat 10, e323.';
export const REVIEW =
  'Rajala, T., Redenbach, C., Särkkä, A. and Sormani, M. (2018). A review on anisotropy analysis of spatial point patterns.';
export const RAJALA =
  'Rajala, T., Särkkä, A., Redenbach, C. and Sormani, M. (2016). Estimating geometric anisotropy in spatial point patterns. Spatial Statistics 15, 139–155.';
export const KUKUSH =
  'Kukush, A., Markovsky, I. and Van Huffel, S. (2004). Consistent estimation in an implicit quadratic measurement error model. Computational Statistics and Data Analysis 47, 123–147.';
export const REDENBACH =
  'Redenbach, C., Särkkä, A., Freitag, J. and Schladitz, K. (2009). Anisotropy analysis of pressed point processes. Advances in Statistical Analysis 93, 237–261.';
export const MOLLER =
  'Møller, J., Safavimanesh, F. and Rasmussen, J. G. (2016). The cylindrical K-function and Poisson line cluster point processes. Biometrika 103, 937–954.';
export const MUGGLESTONE =
  'Mugglestone, M. A. and Renshaw, E. (1996). A practical guide to the spectral analysis of spatial point processes. Computational Statistics and Data Analysis 21, 43–65.';
export const ROSENBERG =
  'Rosenberg, M. S. (2004). Wavelet analysis for detecting anisotropy in point patterns. Journal of Vegetation Science 15, 277–284.';
export const MATEU =
  'Mateu, J. and Nicolis, O. (2015). Multiresolution analysis of linearly oriented spatial point patterns. Journal of Statistical Computation and Simulation 85, 621–637.';
export const GUAN =
  'Guan, Y., Sherman, M. and Calvin, J. (2006). Assessing isotropy for spatial point processes. Biometrics 62, 119–125.';
export const WONG =
  'Wong, K. Y. and Chiu, S. N. (2016). Isotropy test for spatial point processes using stochastic reconstruction. Spatial Statistics 15, 56–69.';

export const KULLDORFF =
  'Kulldorff (1997). A spatial scan statistic. Communications in Statistics: Theory and Methods 26.';
