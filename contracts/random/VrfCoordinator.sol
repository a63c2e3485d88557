// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Blockhash} from "@openzeppelin/contracts/utils/Blockhash.sol";
import {LibCall} from "solady/src/utils/LibCall.sol";
import {IVrfCoordinator, RandomWordsRequest} from "./IVrfCoordinator.sol";
import {VrfConsumer} from "./VrfConsumer.sol";
import {VrfProof} from "./VrfProof.sol";
import {VrfSubscriptions} from "./VrfSubscriptions.sol";

/// @notice The sandbox's stand-in for Chainlink's coordinator: the same requests, answered under one key by proof.
/// @dev The prover cannot change a result, but sees it first and can withhold it. A flat fee is taken with the
/// request, whatever `extraArgs` say, and stays here.
contract VrfCoordinator is IVrfCoordinator, VrfSubscriptions {
    struct Request {
        address consumer;
        uint48 blockNumber;
        uint16 confirmations;
        uint32 callbackGasLimit;
        uint32 numWords;
        uint256 subId;
    }

    uint96 public constant FEE = 0.001 ether;
    uint16 public constant MAX_REQUEST_CONFIRMATIONS = 200;
    uint32 public constant MAX_NUM_WORDS = 500;
    uint32 public constant MAX_GAS_LIMIT = 2_500_000;
    /// @dev From the check of the gas that is left to the callback's first step, and the event after it.
    uint256 private constant GAS_AROUND_CALLBACK = 15_000;

    bytes32 public immutable KEY_HASH;

    mapping(uint256 requestId => Request) private _requests;

    event RandomWordsRequested(
        bytes32 indexed keyHash,
        uint256 requestId,
        uint256 preSeed,
        uint256 indexed subId,
        uint16 minimumRequestConfirmations,
        uint32 callbackGasLimit,
        uint32 numWords,
        bytes extraArgs,
        address indexed sender
    );
    event RandomWordsFulfilled(
        uint256 indexed requestId,
        uint256 outputSeed,
        uint256 indexed subId,
        uint96 payment,
        bool nativePayment,
        bool success,
        bool onlyPremium
    );

    error NoSuchProvingKey(bytes32 keyHash);
    error InvalidRequestConfirmations(uint16 have, uint16 min, uint16 max);
    error GasLimitTooBig(uint32 have, uint32 want);
    error NumWordsTooBig(uint32 have, uint32 want);
    error NoCorrespondingRequest();
    error RequestNotConfirmed(uint256 blockNumber, uint256 confirmations);
    error BlockhashNotInStore(uint256 blockNumber);
    error CallbackGasMissing(uint256 left, uint256 limit);

    /// @param keyHash The hash of the prover's public key.
    constructor(bytes32 keyHash) {
        KEY_HASH = keyHash;
    }

    function requestRandomWords(RandomWordsRequest calldata req) external returns (uint256 requestId) {
        _checkRequest(req);
        uint256 preSeed = uint256(keccak256(abi.encode(KEY_HASH, msg.sender, req.subId, _charge(req.subId, FEE))));
        requestId = uint256(keccak256(abi.encode(KEY_HASH, preSeed)));
        Request memory request = Request(
            msg.sender,
            uint48(block.number),
            req.requestConfirmations,
            req.callbackGasLimit,
            req.numWords,
            req.subId
        );
        _requests[requestId] = request;
        emit RandomWordsRequested(
            KEY_HASH,
            requestId,
            preSeed,
            request.subId,
            request.confirmations,
            request.callbackGasLimit,
            request.numWords,
            req.extraArgs,
            msg.sender
        );
    }

    /// @notice Anyone may bring the proof. The request is used up even if its consumer reverts.
    function fulfillRandomWords(VrfProof memory proof) public {
        // The id commits to the key, so a proof under another key finds no request.
        uint256 requestId = uint256(keccak256(abi.encode(keccak256(abi.encode(proof.pk)), proof.seed)));
        Request memory request = _requests[requestId];
        if (request.consumer == address(0)) revert NoCorrespondingRequest();
        delete _requests[requestId];

        uint256 output = proof.outputFor(uint256(keccak256(abi.encode(proof.seed, _confirmedHash(request)))));
        bool success = _deliver(request, requestId, output);
        emit RandomWordsFulfilled(requestId, output, request.subId, FEE, true, success, false);
    }

    // solhint-disable func-name-mixedcase
    /// @notice As on Chainlink, so that a client checks its settings on either in one way.
    function s_provingKeys(bytes32 keyHash) external view returns (bool exists) {
        return keyHash == KEY_HASH;
    }

    function s_config() external pure returns (uint16 minimumRequestConfirmations, uint32 maxGasLimit) {
        return (0, MAX_GAS_LIMIT);
    }
    // solhint-enable func-name-mixedcase

    function _deliver(Request memory request, uint256 requestId, uint256 output) private returns (bool success) {
        uint256[] memory words = new uint256[](request.numWords);
        for (uint256 i = 0; i < request.numWords; ++i) words[i] = uint256(keccak256(abi.encode(output, i)));
        bytes memory callback = abi.encodeCall(VrfConsumer.rawFulfillRandomWords, (requestId, words));

        // Otherwise whoever brings the proof could starve the callback of a result that they dislike.
        uint256 limit = request.callbackGasLimit;
        if (gasleft() < limit + limit / 63 + GAS_AROUND_CALLBACK) revert CallbackGasMissing(gasleft(), limit);
        (success, , ) = LibCall.tryCall(request.consumer, 0, limit, 0, callback);
    }

    function _confirmedHash(Request memory request) private view returns (bytes32 hash) {
        if (block.number <= request.blockNumber + request.confirmations) {
            revert RequestNotConfirmed(request.blockNumber, request.confirmations);
        }
        hash = Blockhash.blockHash(request.blockNumber);
        if (hash == 0) revert BlockhashNotInStore(request.blockNumber);
    }

    function _checkRequest(RandomWordsRequest calldata req) private view {
        if (req.keyHash != KEY_HASH) revert NoSuchProvingKey(req.keyHash);
        if (req.requestConfirmations > MAX_REQUEST_CONFIRMATIONS) {
            revert InvalidRequestConfirmations(req.requestConfirmations, 0, MAX_REQUEST_CONFIRMATIONS);
        }
        if (req.callbackGasLimit > MAX_GAS_LIMIT) revert GasLimitTooBig(req.callbackGasLimit, MAX_GAS_LIMIT);
        if (req.numWords > MAX_NUM_WORDS) revert NumWordsTooBig(req.numWords, MAX_NUM_WORDS);
    }
}
