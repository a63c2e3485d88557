// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibString} from "solady/src/utils/LibString.sol";
import {IHub} from "./IHub.sol";
import {Totem, TotemStats} from "./Types.sol";

/// @notice What a mod asks of the hub. Tickers may be in any case.
library TotemsLibrary {
    error NotLicensed();

    /// @dev Sends the mod's own totems, or issues new ones if it is an unlimited minter.
    function transfer(address hub, string memory ticker, address to, uint256 amount, string memory memo) internal {
        IHub(hub).transfer(ticker, address(this), to, amount, memo);
    }

    function checkLicense(address hub, string memory ticker, address mod) internal view {
        if (!hasLicense(hub, ticker, mod)) revert NotLicensed();
    }

    function hasLicense(address hub, string memory ticker, address mod) internal view returns (bool) {
        return IHub(hub).isLicensed(ticker, mod);
    }

    function getCreator(address hub, string memory ticker) internal view returns (address) {
        return IHub(hub).creatorOf(ticker);
    }

    function getBalance(address hub, string memory ticker, address account) internal view returns (uint256) {
        return IHub(hub).getBalance(ticker, account);
    }

    /// @dev Loads every text, so keep it out of hooks.
    function getTotem(address hub, string memory ticker) internal view returns (Totem memory) {
        return IHub(hub).getTotem(ticker);
    }

    function getTotemStats(address hub, string memory ticker) internal view returns (TotemStats memory) {
        return IHub(hub).getStats(ticker);
    }

    function isMinter(address hub, string memory ticker, address account) internal view returns (bool granted) {
        (granted, ) = IHub(hub).minterOf(ticker, account);
    }

    /// @dev The most that this mod can hand out now.
    function mintable(address hub, string memory ticker) internal view returns (uint256) {
        (, bool isUnlimited) = IHub(hub).minterOf(ticker, address(this));
        return isUnlimited ? type(uint256).max - IHub(hub).supplyOf(ticker) : getBalance(hub, ticker, address(this));
    }

    /// @dev The key for a mod's state, the same for every spelling. Accepts the empty ticker that validators get.
    function tickerToBytes(string memory ticker) internal pure returns (bytes32) {
        return keccak256(bytes(LibString.upper(ticker)));
    }
}
