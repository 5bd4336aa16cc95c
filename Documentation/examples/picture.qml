// SPDX-License-Identifier: GPL-2.0
import QtQuick 2.0

// With --fullscreen, qmlscene gives this item the size of the display.
Image { source: "picture.png"; fillMode: Image.PreserveAspectFit }
