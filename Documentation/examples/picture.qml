// SPDX-License-Identifier: GPL-2.0
import QtQuick 2.0

Image { source: "picture.png" }
