// Follows one sequence with ViSP's model-based tracker, and times each frame.
//
// Arguments: a .cao model, and a file of raw 8-bit frames; then perhaps ViSP's own XML settings, and "edges" or
// "keypoints" to follow those as well.
// Standard input: width height fx fy cx cy; with no XML, range step mask threshold contrast_share angle_deg; then the
// first frame's X_CB as 16 numbers by rows.
// Standard output: for each later frame, until ViSP gives up, "pose", the seconds that it took, and X_CB.

#include <chrono>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <string>

#include <visp3/mbt/vpMbEdgeKltTracker.h>
#include <visp3/mbt/vpMbEdgeTracker.h>

namespace {

bool read_frame(std::istream &frames, vpImage<unsigned char> &image) {
    return static_cast<bool>(frames.read(reinterpret_cast<char *>(image.bitmap), image.getSize()));
}

void configure(std::istream &input, vpMbEdgeTracker &tracker) {
    unsigned range, mask;
    double step, threshold, contrast_share, angle_deg;
    input >> range >> step >> mask >> threshold >> contrast_share >> angle_deg;
    vpMe edges;
    edges.setRange(range);
    edges.setSampleStep(step);
    edges.setMaskSize(mask);
    edges.setMaskNumber(180);
    edges.setThreshold(threshold);
    edges.setMu1(contrast_share);
    edges.setMu2(contrast_share);
    tracker.setMovingEdge(edges);
    tracker.setAngleAppear(vpMath::rad(angle_deg));
    tracker.setAngleDisappear(vpMath::rad(angle_deg + 2));
    tracker.setNearClippingDistance(0.01);
    tracker.setClipping(tracker.getClipping() | vpMbtPolygon::FOV_CLIPPING);
}

}  // namespace

int main(int count, char **arguments) {
    if (count != 3 && count != 5) {
        std::cerr << "usage: visp_driver MODEL.cao FRAMES.raw [SETTINGS.xml edges|keypoints] < settings\n";
        return 2;
    }
    unsigned width, height;
    double fx, fy, cx, cy;
    std::cin >> width >> height >> fx >> fy >> cx >> cy;
    vpCameraParameters camera(fx, fy, cx, cy);
    camera.computeFov(width, height);
    vpMbEdgeTracker edges;
    vpMbEdgeKltTracker both;
    const bool keypoints = count == 5 && std::string(arguments[4]) == "keypoints";
    vpMbTracker &tracker = keypoints ? static_cast<vpMbTracker &>(both) : edges;
    if (count == 5) tracker.loadConfigFile(arguments[3]);
    tracker.setCameraParameters(camera);
    if (count == 3) configure(std::cin, edges);
    vpHomogeneousMatrix X_CB;
    for (unsigned i = 0; i < 16; ++i) std::cin >> X_CB.data[i];

    std::ifstream frames(arguments[2], std::ios::binary);
    vpImage<unsigned char> image(height, width);
    if (!std::cin || !read_frame(frames, image)) {
        std::cerr << "visp_driver: the settings or the frames are incomplete\n";
        return 2;
    }
    tracker.loadModel(arguments[1]);
    tracker.initFromPose(image, X_CB);

    std::cout << std::setprecision(12);
    while (read_frame(frames, image)) {
        const auto began = std::chrono::steady_clock::now();
        try {
            tracker.track(image);
        } catch (const vpException &) {
            break;  // the track is lost
        }
        tracker.getPose(X_CB);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
        std::cout << "\npose " << taken.count();
        for (unsigned i = 0; i < 16; ++i) std::cout << ' ' << X_CB.data[i];
        std::cout << '\n';
    }
}
