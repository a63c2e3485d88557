// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Core} from "./Core.sol";

// The name is the one in thirdweb's guide.
// solhint-disable-next-line interface-starts-with-i
interface BeforeIncrementCallback {
    function beforeIncrement(uint256 count) external returns (uint256);
}

/// @notice The smallest core: a counter with one optional callback.
contract CounterCore is Core {
    uint256 public count;

    constructor(address owner_) {
        _initializeOwner(owner_);
    }

    /// @notice Counts on from what the module answers, or from the count if there is none.
    function increment() external {
        (bool ran, bytes memory answer) = _executeCallbackFunction(
            BeforeIncrementCallback.beforeIncrement.selector,
            abi.encodeCall(BeforeIncrementCallback.beforeIncrement, (count))
        );
        count = (ran ? abi.decode(answer, (uint256)) : count) + 1;
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == 0x00000001 || super.supportsInterface(interfaceId);
    }

    function getSupportedCallbackFunctions() public pure override returns (SupportedCallbackFunction[] memory all) {
        all = new SupportedCallbackFunction[](1);
        all[0] = SupportedCallbackFunction(BeforeIncrementCallback.beforeIncrement.selector, CallbackMode.OPTIONAL);
    }
}
