// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IVrfCoordinator, RandomWordsRequest} from "./IVrfCoordinator.sol";

/// @param keyHash Names the prover's key and, on Chainlink, the highest gas price that it pays.
/// @param confirmations Blocks to wait before the answer. Choose more than a reorg of the chain can undo.
/// @param nativePayment Whether the subscription pays in the chain's coin, or else in LINK.
struct VrfSettings {
    IVrfCoordinator coordinator;
    uint256 subscriptionId;
    bytes32 keyHash;
    uint16 confirmations;
    bool nativePayment;
}

/// @notice Asks a VRF v2.5 coordinator for random words, and takes them from it alone.
/// @dev The settings never change: whoever could name another coordinator could choose the words.
abstract contract VrfConsumer {
    bytes4 private constant EXTRA_ARGS_TAG = bytes4(keccak256("VRF ExtraArgsV1"));

    VrfSettings public vrfSettings;

    error OnlyCoordinatorCanFulfill(address have, address want);
    error CoordinatorHasNoCode(address coordinator);

    constructor(VrfSettings memory settings) {
        if (address(settings.coordinator).code.length == 0) revert CoordinatorHasNoCode(address(settings.coordinator));
        vrfSettings = settings;
    }

    function rawFulfillRandomWords(uint256 requestId, uint256[] calldata randomWords) external {
        address coordinator = address(vrfSettings.coordinator);
        if (msg.sender != coordinator) revert OnlyCoordinatorCanFulfill(msg.sender, coordinator);
        _fulfillRandomWords(requestId, randomWords);
    }

    /// @dev Must not revert or run out of gas: the request is used up either way. Answers can come in any order.
    function _fulfillRandomWords(uint256 requestId, uint256[] calldata randomWords) internal virtual;

    function _requestRandomWords(uint32 callbackGasLimit, uint32 numWords) internal returns (uint256 requestId) {
        VrfSettings memory settings = vrfSettings;
        return
            settings.coordinator.requestRandomWords(
                RandomWordsRequest({
                    keyHash: settings.keyHash,
                    subId: settings.subscriptionId,
                    requestConfirmations: settings.confirmations,
                    callbackGasLimit: callbackGasLimit,
                    numWords: numWords,
                    extraArgs: abi.encodeWithSelector(EXTRA_ARGS_TAG, settings.nativePayment)
                })
            );
    }
}
